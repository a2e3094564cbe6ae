import { fromTable, type Message, msg, plural, sentences } from '../../../core/base/message';
import { binaryDigits, hex } from '../../../core/base/numbers';
import type { CacheViewModel } from '../../../core/models/results';
import { hitRate } from '../../../core/models/tables';
import { create } from '../../webview/page/dom';
import { l10n } from '../../webview/page/language';
import { paragraph, scroller } from './parts';

function splitAddress(address: number, bits: CacheViewModel['bits']): HTMLElement {
  let rest = binaryDigits(address);
  const fields = (['tag', 'index', 'offset'] as const).flatMap((name) => {
    const digits = rest.slice(0, bits[name]);
    rest = rest.slice(bits[name]);
    if (digits === '') return [];
    const value = parseInt(digits, 2);
    const label = `${l10n.text(fromTable(name))} ${name === 'tag' ? hex(value, 1) : value}`;
    return create(
      'div',
      {
        className: name,
        title: l10n.text(plural('1 bit', '{count} bits', { count: digits.length })),
      },
      create('code', {}, digits),
      create('div', {}, label),
    );
  });
  return create('div', { className: 'address' }, ...fields);
}

function setsTable({ shownSets, last }: CacheViewModel): HTMLElement {
  const ways =
    shownSets[0]?.lines.map((_, way) => create('th', {}, l10n.t('Way {way}', { way }))) ?? [];
  const rows = shownSets.map(({ index, lines }) => {
    const cells = lines.map((line, way) => {
      const isLast = last?.set === index && last.way === way;
      const className = isLast ? (last.outcome === 'hit' ? 'hit' : 'miss') : '';
      if (!line) return create('td', { className: 'empty' }, l10n.t('empty'));
      const title = l10n.t('The block at {address:hex}', { address: line.address });
      return create(
        'td',
        { className, title },
        create('code', {}, hex(line.tag, 1)),
        line.isDirty ? ` ${l10n.t('dirty')}` : '',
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
    create('tr', {}, create('th', {}, l10n.t('Set')), ...ways),
    ...rows,
  );
}

const OUTCOMES = {
  hit: msg('a hit'),
  compulsory: msg('a compulsory miss'),
  capacity: msg('a capacity miss'),
  conflict: msg('a conflict miss'),
};

function lastAccess(
  name: CacheViewModel['name'],
  last: NonNullable<CacheViewModel['last']>,
): Message {
  const args = { address: last.address, outcome: OUTCOMES[last.outcome] };
  if (name === 'icache') return msg('The last fetch from {address:hex} was {outcome}.', args);
  return last.isStore
    ? msg('The last store to {address:hex} was {outcome}.', args)
    : msg('The last load from {address:hex} was {outcome}.', args);
}

function unused(name: CacheViewModel['name'], isFinished: boolean): Message {
  if (name === 'icache')
    return isFinished ? msg('No instruction ran.') : msg('No instruction has run yet.');
  return isFinished ? msg('No load or store ran.') : msg('No load or store has run yet.');
}

function summary({ counts }: CacheViewModel): Message {
  const kinds = [
    [counts.compulsory, msg('{count:number} compulsory', { count: counts.compulsory })],
    [counts.capacity, msg('{count:number} capacity', { count: counts.capacity })],
    [counts.conflict, msg('{count:number} conflict', { count: counts.conflict })],
  ] as const;
  return sentences(
    msg('{hitRate}. Misses: {kinds}.', {
      hitRate: hitRate(counts),
      kinds: kinds.flatMap(([count, text]) => (count > 0 ? text : [])),
    }),
    counts.memoryWrites > 0 &&
      plural('1 write went to memory.', '{count:number} writes went to memory.', {
        count: counts.memoryWrites,
      }),
  );
}

export function drawCache(cache: CacheViewModel, isFinished: boolean): Node[] {
  const { name, last, bits, sets, shownSets } = cache;
  const shown = shownSets.length;
  const accesses = last
    ? [
        paragraph(summary(cache)),
        paragraph(lastAccess(name, last)),
        splitAddress(last.address, bits),
      ]
    : [paragraph(unused(name, isFinished))];
  return [
    ...accesses,
    scroller(l10n.t('Tags in the cache'), setsTable(cache)),
    ...(shown < sets
      ? [paragraph(msg('The table shows {shown} of the {sets:number} sets.', { shown, sets }))]
      : []),
  ];
}
