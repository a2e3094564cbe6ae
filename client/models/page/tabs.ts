/** What each tab says of a run. */
import { fromTable, type Message, msg, plural, sentences } from '../../../core/base/message';
import { percentage } from '../../../core/base/phrases';
import { shownName } from '../../../core/base/source';
import { STALL_NAMES } from '../../../core/models/messages';
import {
  type ModelsViewModel,
  type PipelineTotals,
  STALL_CAUSES,
  type Statistics,
} from '../../../core/models/results';
import {
  BRANCH_HEADINGS,
  branchCells,
  COUNTED,
  functionTable,
  linesNeverRun,
  lineTable,
  mixRows,
  type Table,
} from '../../../core/models/tables';
import { create } from '../../webview/page/dom';
import { l10n } from '../../webview/page/language';
import type { CacheName, Tab } from '../protocol';
import { drawCache } from './caches';
import { drawChart, listNotes } from './chart';
import { drawDatapath, listStages } from './datapath';
import { link, paragraph, scroller, table } from './parts';

export type ResultsName = Tab | CacheName;
type Results = (picture: ModelsViewModel, isFinished: boolean) => Node[];

const MOST_ROWS = 100;
const COUNTER_NAMES: Partial<Record<string, string[]>> = {
  '1-bit': ['not taken', 'taken'],
  '2-bit': ['strongly not taken', 'weakly not taken', 'weakly taken', 'strongly taken'],
};

function stallsSentence({ stalls, stallsByCause }: PipelineTotals): Message | undefined {
  const causes = STALL_CAUSES.filter((cause) => stallsByCause[cause] > 0).map((cause) =>
    msg('{count:number} for {cause}', { count: stallsByCause[cause], cause: STALL_NAMES[cause] }),
  );
  return stalls > 0 ? msg('Stalls: {causes}.', { causes }) : undefined;
}

/** Before the end, the total would count cycles that are still to come, so it is left out. */
function pipelineSummary(totals: PipelineTotals, isFinished: boolean): Message {
  const instructions = COUNTED.instructions(totals.instructions);
  if (totals.instructions === 0)
    return isFinished
      ? msg('No instruction ran.')
      : msg('The first instruction is being fetched. Choose ▶ to go on by one cycle.');
  const args = { instructions, cycles: COUNTED.cycles(totals.cycles), cpi: totals.cpi.toFixed(2) };
  return isFinished
    ? sentences(
        msg('{instructions} took {cycles}, so the CPI is {cpi}.', args),
        stallsSentence(totals) ?? msg('There was no stall.'),
      )
    : sentences(
        plural(
          '1 instruction has entered the pipeline so far.',
          '{count:number} instructions have entered the pipeline so far.',
          { count: totals.instructions },
        ),
        stallsSentence(totals),
      );
}

const pipeline: Results = ({ rows, cycle, report, isLastCycle }, isFinished) => {
  if (!report.pipeline) return [];
  const totals = paragraph(pipelineSummary(report.pipeline, isFinished));
  totals.id = 'totals';
  if (rows.length === 0) return [totals];
  // In the last cycle of a run the stages are empty, but for WB.
  const stages = isLastCycle
    ? []
    : [listStages(rows, cycle), scroller(l10n.t('Datapath'), drawDatapath(rows, cycle))];
  return [totals, drawChart(rows, cycle), listNotes(rows, cycle), ...stages];
};

const caches: Results = (picture, isFinished) => {
  const { pipeline: totals } = picture.report;
  if (picture.caches.length === 0)
    return [paragraph(msg('Turn a cache on to see its hits and misses.'))];
  if (!totals || !isFinished || totals.instructions === 0) return [];
  const lost = totals.stallsByCause.dcache + totals.stallsByCause.icache;
  const args = { lost, cycles: COUNTED.cycles(totals.cycles) };
  return lost > 0 ? [paragraph(msg("Misses cost {lost:number} of the run's {cycles}.", args))] : [];
};

function cache(name: CacheName): Results {
  return (picture, isFinished) =>
    picture.caches.flatMap((each) => (each.name === name ? drawCache(each, isFinished) : []));
}

const branches: Results = ({ report }, isFinished) => {
  if (!report.branches) return [];
  const { predictor, runs, correct, each } = report.branches;
  if (runs === 0)
    return [paragraph(isFinished ? msg('No branch ran.') : msg('No branch has run yet.'))];
  const names = COUNTER_NAMES[predictor];
  const rows = each
    .toSorted((a, b) => b.runs - a.runs)
    .slice(0, MOST_ROWS)
    .map((branch) => [
      create('code', {}, link(branch.place, branch.text)),
      ...branchCells(branch),
      ...(branch.entry ? [branch.entry.index, fromTable(names?.[branch.entry.counter] ?? '')] : []),
    ]);
  const summary = plural(
    '{correct} of 1 prediction was right ({share}).',
    '{correct:number} of {count:number} predictions were right ({share}).',
    { correct, count: runs, share: percentage(correct, runs) },
  );
  const headings = [
    msg('Branch'),
    ...BRANCH_HEADINGS,
    ...(names ? [msg('Entry'), msg('Now')] : []),
  ];
  return [paragraph(summary), table(l10n.t('Branches'), { headings, rows })];
};

function linesNotRun(stats: Statistics, isFinished: boolean): Message {
  if (isFinished) return linesNeverRun(stats);
  const count = stats.lines.filter(({ runs }) => runs === 0).length;
  return count === 0
    ? msg('Every line of code has run.')
    : plural('1 line of code has not run yet.', '{count:number} lines of code have not run yet.', {
        count,
      });
}

const statistics: Results = ({ report: { stats }, settings, caches }, isFinished) => {
  if (!stats) return [];
  const { total, rows } = mixRows(stats);
  if (total === 0)
    return [
      paragraph(isFinished ? msg('No instruction ran.') : msg('No instruction has run yet.')),
    ];
  const instructions = COUNTED.instructions(total);
  const summary = sentences(
    isFinished
      ? msg('The run took {instructions}.', { instructions })
      : msg('The run has taken {instructions} so far.', { instructions }),
    settings.weights && msg('The score is {score:number}.', { score: stats.score }),
    linesNotRun(stats, isFinished),
  );
  // The last column is the misses, which need a cache.
  const end = caches.length > 0 ? undefined : -1;
  const costs = (name: string, { headings, rows }: Table<Node>): Node =>
    table(name, { headings: headings.slice(0, end), rows: rows.map((row) => row.slice(0, end)) });
  return [
    paragraph(summary),
    table(l10n.t('Instruction mix'), {
      headings: [msg('Class'), msg('Instructions'), msg('Share'), ''],
      rows: rows.map((row) => [
        ...row,
        create('progress', { value: row[1], max: total, ariaHidden: 'true' }),
      ]),
    }),
    costs(l10n.t('Functions'), functionTable(stats, MOST_ROWS, link)),
    costs(
      l10n.t('Busiest lines'),
      lineTable(stats, (place) => link(place, `${shownName(place.file)}:${place.line}`)),
    ),
  ];
};

export const RESULTS: Record<ResultsName, Results> = {
  pipeline,
  caches,
  dcache: cache('dcache'),
  icache: cache('icache'),
  branches,
  statistics,
};
