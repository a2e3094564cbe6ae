import { binaryDigits, hex } from '../../../core/base/numbers';
import { grouped } from '../../../core/base/phrases';
import { CACHE_NAMES } from '../../../core/models/messages';
import type { CachePicture } from '../../../core/models/results';
import { hitRate } from '../../../core/models/tables';
import { create } from '../../webview/page/dom';

function splitAddress(address: number, bits: CachePicture['bits']): HTMLElement {
  let rest = binaryDigits(address);
  const fields = (['tag', 'index', 'offset'] as const).flatMap((name) => {
    const digits = rest.slice(0, bits[name]);
    rest = rest.slice(bits[name]);
    if (digits === '') return [];
    const value = parseInt(digits, 2);
    const label = `${name} ${name === 'tag' ? hex(value, 1) : value}`;
    return create(
      'div',
      { className: name, title: `${digits.length} bits` },
      create('code', {}, digits),
      create('div', {}, label),
    );
  });
  return create('div', { className: 'address' }, ...fields);
}

function setsTable({ shownSets, last }: CachePicture): HTMLElement {
  const ways = shownSets[0]?.lines.map((_, way) => create('th', {}, `Way ${way}`)) ?? [];
  const rows = shownSets.map(({ index, lines }) => {
    const cells = lines.map((line, way) => {
      const isLast = last?.set === index && last.way === way;
      const className = isLast ? (last.outcome === 'hit' ? 'hit' : 'miss') : '';
      if (!line) return create('td', { className: 'empty' }, 'empty');
      const title = `The block at ${hex(line.address)}`;
      return create(
        'td',
        { className, title },
        create('code', {}, hex(line.tag, 1)),
        line.isDirty ? ' dirty' : '',
      );
    });
    return create(
      'tr',
      { className: last?.set === index ? 'isNow' : '' },
      create('th', {}, String(index)),
      ...cells,
    );
  });
  return create(
    'table',
    { className: 'sets' },
    create('tr', {}, create('th', {}, 'Set'), ...ways),
    ...rows,
  );
}

export function drawCache(cache: CachePicture): Node[] {
  const { name, counts, last, bits, sets, shownSets } = cache;
  const { compulsory, capacity, conflict } = counts;
  const summary = `${hitRate(counts)}. Misses: ${grouped(compulsory)} compulsory, ${grouped(capacity)} capacity, ${grouped(conflict)} conflict.`;
  const kind = name === 'icache' ? 'fetch from' : last?.isStore ? 'store to' : 'load from';
  const outcome = last?.outcome === 'hit' ? 'a hit' : `a ${last?.outcome ?? ''} miss`;
  return [
    create('h3', {}, CACHE_NAMES[name]),
    create('p', {}, summary),
    ...(last
      ? [
          create('p', {}, `The last ${kind} ${hex(last.address)} was ${outcome}.`),
          splitAddress(last.address, bits),
        ]
      : []),
    setsTable(cache),
    ...(shownSets.length < sets
      ? [create('p', {}, `These are ${shownSets.length} of its ${grouped(sets)} sets.`)]
      : []),
  ];
}
