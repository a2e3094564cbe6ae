import { STALL_NAMES } from '../../core/messages/model-messages';
import { counted, grouped, percentage } from '../../core/messages/phrases';
import { type ModelsPicture, STALL_CAUSES } from '../../core/observers/models/results';
import { create } from '../dom';
import { drawCache } from './caches';
import { drawChart, listNotes } from './chart';
import { drawDatapath } from './datapath';
import type { Tab } from './messages';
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
      branch.runs,
      percentage(branch.taken, branch.runs),
      percentage(branch.correct, branch.runs),
      ...(branch.entry ? [branch.entry.index, names?.[branch.entry.counter] ?? ''] : []),
    ]);
  return [
    create(
      'p',
      {},
      `${grouped(correct)} of ${grouped(runs)} branches were predicted (${percentage(correct, runs)}).`,
    ),
    table(['Branch', 'Runs', 'Taken', 'Predicted', ...(names ? ['Entry', 'Now'] : [])], rows),
  ];
}

function statistics({ report: { stats } }: ModelsPicture): Node[] {
  if (!stats) return [];
  const { mix, score, functions, lines } = stats;
  const total = Object.values(mix).reduce((sum, count) => sum + count);
  const classes = Object.entries(mix)
    .filter(([, count]) => count > 0)
    .map(([name, count]) => [
      name,
      count,
      percentage(count, total),
      create('progress', { value: count, max: total }),
    ]);
  const hottest = lines
    .filter(({ runs }) => runs > 0)
    .sort((a, b) => b.instructions - a.instructions);
  const costs = ['Instructions', 'Stalls', 'Misses'];
  return [
    create(
      'p',
      {},
      `${counted(total, 'instruction')}, with a score of ${grouped(score)}. ${grouped(lines.length - hottest.length)} of ${counted(lines.length, 'line')} of code never ran.`,
    ),
    table(['Class', 'Instructions', 'Share', ''], classes),
    table(
      ['Function', 'Calls', ...costs],
      functions
        .slice(0, MOST_ROWS)
        .map((each) => [
          link(each.place, each.name),
          each.calls,
          each.instructions,
          each.stalls,
          each.misses,
        ]),
    ),
    table(
      ['Line', 'Runs', ...costs],
      hottest
        .slice(0, 10)
        .map((line) => [
          link(line, `${line.file.replace(/.*[\\/]/, '')}:${line.line}`),
          line.runs,
          line.instructions,
          line.stalls,
          line.misses,
        ]),
    ),
  ];
}

export const TAB_CONTENTS: Record<Tab, (picture: ModelsPicture) => Node[]> = {
  pipeline,
  caches,
  branches,
  statistics,
};
