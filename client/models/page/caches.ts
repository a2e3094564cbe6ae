import { fromTable, type Message, msg, plural } from '../../../core/base/message';
import { binaryDigits, hex } from '../../../core/base/numbers';
import { CACHE_NAMES } from '../../../core/models/messages';
import type { CacheViewModel } from '../../../core/models/results';
import { hitRate } from '../../../core/models/tables';
import { create } from '../../webview/page/dom';
import { l10n } from '../../webview/page/language';
import { paragraph } from './parts';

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

export function drawCache(cache: CacheViewModel): Node[] {
  const { name, counts, last, bits, sets, shownSets } = cache;
  const summary = msg(
    '{hitRate}. Misses: {compulsory:number} compulsory, {capacity:number} capacity, {conflict:number} conflict.',
    { ...counts, hitRate: hitRate(counts) },
  );
  const shown = shownSets.length;
  return [
    create('h3', {}, l10n.text(CACHE_NAMES[name])),
    paragraph(summary),
    ...(last ? [paragraph(lastAccess(name, last)), splitAddress(last.address, bits)] : []),
    setsTable(cache),
    ...(shown < sets
      ? [paragraph(msg('These are {shown} of its {sets:number} sets.', { shown, sets }))]
      : []),
  ];
}
