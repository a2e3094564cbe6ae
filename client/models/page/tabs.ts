import { counted, grouped, percentage } from '../../../core/base/phrases';
import { STALL_NAMES } from '../../../core/models/messages';
import { type ModelsPicture, STALL_CAUSES } from '../../../core/models/results';
import {
  BRANCH_HEADINGS,
  branchCells,
  functionTable,
  linesNeverRun,
  lineTable,
  mixRows,
} from '../../../core/models/tables';
import { create } from '../../webview/page/dom';
import type { Tab } from '../protocol';
import { drawCache } from './caches';
import { drawChart, listNotes } from './chart';
import { drawDatapath } from './datapath';
import { link, table } from './parts';

const MOST_ROWS = 100;
const COUNTER_NAMES: Partial<Record<string, string[]>> = {
  '1-bit': ['not taken', 'taken'],
  '2-bit': ['strongly not taken', 'weakly not taken', 'weakly taken', 'strongly taken'],
};

function pipeline({ rows, cycle, report }: ModelsPicture): Node[] {
  if (!report.pipeline) return [];
  const { cycles, instructions, cpi, stalls, stallsByCause } = report.pipeline;
  const causes = STALL_CAUSES.filter((cause) => stallsByCause[cause] > 0).map(
    (cause) => `${grouped(stallsByCause[cause])} for ${STALL_NAMES[cause]}`,
  );
  const totals =
    `Finishing the ${counted(instructions, 'instruction')} so far takes ${counted(cycles, 'cycle')}: ` +
    `CPI ${cpi.toFixed(2)}, ${counted(stalls, 'stall')}${stalls > 0 ? ` (${causes.join(', ')})` : ''}.`;
  return [
    drawChart(rows, cycle),
    drawDatapath(rows, cycle),
    listNotes(rows, cycle),
    create('p', { id: 'totals' }, totals),
  ];
}

function caches(picture: ModelsPicture): Node[] {
  const hint =
    'There is no cache yet. Give its bytes, block size and ways above, such as 256:16:2.';
  return picture.caches.length > 0
    ? picture.caches.toReversed().flatMap(drawCache)
    : [create('p', {}, hint)];
}

function branches({ report }: ModelsPicture): Node[] {
  if (!report.branches) return [];
  const { predictor, runs, correct, each } = report.branches;
  const names = COUNTER_NAMES[predictor];
  const rows = each
    .toSorted((a, b) => b.runs - a.runs)
    .slice(0, MOST_ROWS)
    .map((branch) => [
      create('code', {}, link(branch.place, branch.text)),
      ...branchCells(branch),
      ...(branch.entry ? [branch.entry.index, names?.[branch.entry.counter] ?? ''] : []),
    ]);
  return [
    create(
      'p',
      {},
      `${grouped(correct)} of ${grouped(runs)} branches were predicted (${percentage(correct, runs)}).`,
    ),
    table({ headings: ['Branch', ...BRANCH_HEADINGS, ...(names ? ['Entry', 'Now'] : [])], rows }),
  ];
}

function statistics({ report: { stats } }: ModelsPicture): Node[] {
  if (!stats) return [];
  const { total, rows } = mixRows(stats);
  return [
    create(
      'p',
      {},
      `${counted(total, 'instruction')}, with a score of ${grouped(stats.score)}. ${linesNeverRun(stats)}`,
    ),
    table({
      headings: ['Class', 'Instructions', 'Share', ''],
      rows: rows.map((row) => [...row, create('progress', { value: row[1], max: total })]),
    }),
    table(functionTable(stats, MOST_ROWS, link)),
    table(
      lineTable(stats, (place) =>
        link(place, `${place.file.replace(/.*[\\/]/, '')}:${place.line}`),
      ),
    ),
  ];
}

export const TAB_CONTENTS: Record<Tab, (picture: ModelsPicture) => Node[]> = {
  pipeline,
  caches,
  branches,
  statistics,
};
