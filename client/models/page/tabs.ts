import { fromTable, msg, plural, sentences } from '../../../core/base/message';
import { percentage } from '../../../core/base/phrases';
import { shownName } from '../../../core/base/source';
import { STALL_NAMES } from '../../../core/models/messages';
import { type ModelsViewModel, STALL_CAUSES } from '../../../core/models/results';
import {
  BRANCH_HEADINGS,
  branchCells,
  COUNTED,
  functionTable,
  linesNeverRun,
  lineTable,
  mixRows,
} from '../../../core/models/tables';
import { create } from '../../webview/page/dom';
import { l10n } from '../../webview/page/language';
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

function pipeline({ rows, cycle, report }: ModelsViewModel): Node[] {
  if (!report.pipeline) return [];
  const { cycles, instructions, cpi, stalls, stallsByCause } = report.pipeline;
  const causes = STALL_CAUSES.filter((cause) => stallsByCause[cause] > 0).map((cause) =>
    msg('{count:number} for {cause}', { count: stallsByCause[cause], cause: STALL_NAMES[cause] }),
  );
  const args = {
    instructions: COUNTED.instructions(instructions),
    cycles: COUNTED.cycles(cycles),
    cpi: cpi.toFixed(2),
    stalls: COUNTED.stalls(stalls),
    causes,
  };
  const totals =
    stalls > 0
      ? l10n.t(
          'Finishing the {instructions} so far takes {cycles}: CPI {cpi}, {stalls} ({causes}).',
          args,
        )
      : l10n.t('Finishing the {instructions} so far takes {cycles}: CPI {cpi}, {stalls}.', args);
  return [
    drawChart(rows, cycle),
    drawDatapath(rows, cycle),
    listNotes(rows, cycle),
    create('p', { id: 'totals' }, totals),
  ];
}

function caches(picture: ModelsViewModel): Node[] {
  const hint = l10n.t(
    'There is no cache yet. Give its bytes, block size and ways above, such as 256:16:2.',
  );
  return picture.caches.length > 0
    ? picture.caches.toReversed().flatMap(drawCache)
    : [create('p', {}, hint)];
}

function branches({ report }: ModelsViewModel): Node[] {
  if (!report.branches) return [];
  const { predictor, runs, correct, each } = report.branches;
  const names = COUNTER_NAMES[predictor];
  const rows = each
    .toSorted((a, b) => b.runs - a.runs)
    .slice(0, MOST_ROWS)
    .map((branch) => [
      create('code', {}, link(branch.place, branch.text)),
      ...branchCells(branch),
      ...(branch.entry ? [branch.entry.index, fromTable(names?.[branch.entry.counter] ?? '')] : []),
    ]);
  return [
    create(
      'p',
      {},
      l10n.t('{correct:number} of {runs:number} branches were predicted ({share}).', {
        correct,
        runs,
        share: percentage(correct, runs),
      }),
    ),
    table({
      headings: [msg('Branch'), ...BRANCH_HEADINGS, ...(names ? [msg('Entry'), msg('Now')] : [])],
      rows,
    }),
  ];
}

function statistics({ report: { stats } }: ModelsViewModel): Node[] {
  if (!stats) return [];
  const { total, rows } = mixRows(stats);
  return [
    create(
      'p',
      {},
      l10n.text(
        sentences(
          plural(
            '1 instruction, with a score of {score:number}.',
            '{count:number} instructions, with a score of {score:number}.',
            { count: total, score: stats.score },
          ),
          linesNeverRun(stats),
        ),
      ),
    ),
    table({
      headings: [msg('Class'), msg('Instructions'), msg('Share'), ''],
      rows: rows.map((row) => [...row, create('progress', { value: row[1], max: total })]),
    }),
    table(functionTable(stats, MOST_ROWS, link)),
    table(lineTable(stats, (place) => link(place, `${shownName(place.file)}:${place.line}`))),
  ];
}

export const TAB_CONTENTS: Record<Tab, (picture: ModelsViewModel) => Node[]> = {
  pipeline,
  caches,
  branches,
  statistics,
};
