/** The chart of instructions against cycles. */
import { msg } from '../../../core/base/message';
import { type ChartRow, STAGES } from '../../../core/models/results';
import { isStalled, stageAt } from '../../../core/models/tables';
import { create, draw } from '../../webview/page/dom';
import { l10n } from '../../webview/page/language';
import { isFlushedBy, link, withElements } from './parts';

const [CELL_WIDTH, ROW_HEIGHT] = [34, 20];
const MOST_CYCLES = 120;

function cell(row: ChartRow, cycle: number, now: number, x: number, y: number): SVGElement[] {
  const stage = stageAt(row, cycle);
  if (stage === undefined) return [];
  const isStall = isStalled(row, cycle);
  const kind = isFlushedBy(row, now) ? 'flushed' : isStall ? 'stall' : `stage${stage}`;
  const note = row.notes.find((each) => cycle >= each.cycle && cycle < each.cycle + each.length);
  const instruction = row.text;
  const reason =
    note?.message ??
    (isStall
      ? msg('{instruction} waits behind the instruction ahead', { instruction })
      : undefined) ??
    (kind === 'flushed' ? row.notes.at(-1)?.message : undefined) ??
    msg('{instruction} is in {stage}', { instruction, stage: STAGES[stage] ?? '' });
  return [
    draw(
      'g',
      { class: `cell ${kind}` },
      draw(
        'title',
        {},
        l10n.t('Cycle {cycle}: {note}', { cycle, note: reason }).replaceAll('`', ''),
      ),
      draw('rect', { x: x + 1, y: y + 1, width: CELL_WIDTH - 2, height: ROW_HEIGHT - 2, rx: 3 }),
      draw(
        'text',
        { x: x + CELL_WIDTH / 2, y: y + 14 },
        isStall ? l10n.t('stall') : (STAGES[stage] ?? ''),
      ),
    ),
  ];
}

export function arrowhead(id: string): SVGElement {
  const shape = {
    viewBox: '0 0 6 6',
    refX: 5,
    refY: 3,
    markerWidth: 4,
    markerHeight: 4,
    orient: 'auto',
  };
  return draw('marker', { id, ...shape }, draw('path', { d: 'M0 0L6 3L0 6z', class: id }));
}

/** Everything up to the cycle `now`. */
export function drawChart(all: readonly ChartRow[], now: number): HTMLElement {
  const rows = all.filter(({ cycles: [fetch = 0] }) => fetch <= now);
  const first = Math.max(rows[0]?.cycles[0] ?? 1, now - MOST_CYCLES);
  const cycles = Array.from({ length: now - first + 1 }, (_, index) => first + index);
  const left = (cycle: number): number => (cycle - first) * CELL_WIDTH;
  const top = (row: number): number => row * ROW_HEIGHT;
  const [width, height] = [left(now + 1), top(rows.length)];
  const arrows = rows.flatMap(({ operands }, index) =>
    operands.flatMap(({ name, forwarded }, nth) => {
      if (!forwarded || forwarded.cycle > now) return [];
      const x = left(forwarded.cycle);
      const [from, to] = [top(index - forwarded.rowsUp) + 12, top(index) + 5 + 4 * nth];
      const path = {
        d: `M${x - 5} ${from}L${x + 5} ${to}`,
        class: 'forward',
        'marker-end': 'url(#chartArrow)',
      };
      return draw(
        'path',
        path,
        draw(
          'title',
          {},
          forwarded.from === 'unit'
            ? l10n.t('{name} is forwarded from its unit', { name })
            : l10n.t('{name} is forwarded from {latch}', { name, latch: forwarded.from }),
        ),
      );
    }),
  );
  const labels = rows.map((row) =>
    create(
      'div',
      { className: isFlushedBy(row, now) ? 'flushed' : '' },
      link(row.place, `${String(row.place?.line ?? '').padStart(3)} ${row.text}`),
    ),
  );
  return create(
    'div',
    { className: 'chart', role: 'group', ariaLabel: l10n.t('Instructions by cycle'), tabIndex: 0 },
    create('div', { className: 'corner' }),
    create(
      'div',
      { className: 'cycles' },
      ...cycles.map((cycle) =>
        create('span', { title: l10n.t('Cycle {cycle}', { cycle }) }, String(cycle).slice(-4)),
      ),
    ),
    create('div', { className: 'labels' }, ...labels),
    draw(
      'svg',
      { width, height, role: 'img', 'aria-label': l10n.t('Pipeline chart') },
      arrowhead('chartArrow'),
      draw('rect', { class: 'now', x: left(now), width: CELL_WIDTH, height }),
      ...rows.flatMap((row, index) =>
        cycles.flatMap((cycle) => cell(row, cycle, now, left(cycle), top(index))),
      ),
      ...arrows,
    ),
  );
}

const NOTES_SHOWN = 8;

/** Why there have been stalls and flushes, the latest first. Each links to its cause. */
export function listNotes(rows: readonly ChartRow[], now: number): HTMLElement {
  const notes = rows
    .flatMap((row) => row.notes.map((note) => ({ row, ...note })))
    .filter(({ cycle }) => cycle <= now)
    .sort((a, b) => b.cycle - a.cycle)
    .slice(0, NOTES_SHOWN);
  const items = notes.map(({ row, cycle, length, message, cause }) => {
    const when =
      length > 1
        ? l10n.t('Cycles {first}–{last}:', { first: cycle, last: cycle + length - 1 })
        : l10n.t('Cycle {cycle}:', { cycle });
    const className = now < cycle + Math.max(length, 1) ? 'isNow' : '';
    const links = {
      instruction: create('code', {}, link(row.place, row.text)),
      ...(cause && { line: link(cause, l10n.t('line {number}', { number: cause.line })) }),
    };
    return create('li', { className }, when, ' ', ...withElements(message, links));
  });
  return create('ul', { className: 'notes' }, ...items);
}
