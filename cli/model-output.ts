/** The pipeline's chart and the models' results, as text. */
import { joined, msg, type Text, withArguments } from '../core/base/message';
import { percentage } from '../core/base/phrases';
import type { SourceLine } from '../core/base/source';
import { CACHE_NAMES, PIPELINE_NOTES, STALL_NAMES } from '../core/models/messages';
import {
  type ChartRow,
  type ModelsReport,
  STAGES,
  STALL_CAUSES,
  type Statistics,
} from '../core/models/results';
import {
  BRANCH_HEADINGS,
  branchCells,
  COUNTED,
  functionTable,
  hitRate,
  isStalled,
  linesNeverRun,
  lineTable,
  mixRows,
  stageAt,
} from '../core/models/tables';
import { l10n } from './language';
import { textTable } from './text-table';

const CYCLES_PER_TABLE = 18;
const MOST_LISTED = 10;
const [STALL, FLUSH] = ['--', 'xx'];
const LEGEND = msg('{stall} is a stall, and {flush} a flush.', { stall: STALL, flush: FLUSH });

type Where = (place: SourceLine | undefined) => string;

function line(text: Text): string {
  return `${l10n.text(text)}\n`;
}

function cellAt(row: ChartRow, cycle: number): string {
  const stage = stageAt(row, cycle);
  if (stage === undefined)
    return row.fate === 'flushed' && row.cycles.at(-1) === cycle ? FLUSH : '';
  return isStalled(row, cycle) ? STALL : (STAGES[stage] ?? '');
}

function remarks({ notes, operands, text, place }: ChartRow): string[] {
  const instruction = place ? msg('line {number}, {text}', { number: place.line, text }) : text;
  const forwards = operands.flatMap(({ name, forwarded }) =>
    forwarded
      ? { cycle: forwarded.cycle, message: PIPELINE_NOTES.forwarded(text, name, forwarded) }
      : [],
  );
  return [...notes, ...forwards].map(({ cycle, message }) => {
    const note = withArguments(message, { instruction });
    return `  ${line(msg('Cycle {cycle}: {note}.', { cycle, note }))}`;
  });
}

/** In tables that fit a terminal, each with what happened in it. */
export function chartText(rows: readonly ChartRow[]): string {
  const tables: ChartRow[][] = [];
  const start = (row?: ChartRow): number => row?.cycles[0] ?? 0;
  const end = (row: ChartRow): number => row.cycles.at(-1) ?? 0;
  for (const row of rows) {
    const table = tables.at(-1);
    if (table && end(row) - start(table[0]) <= CYCLES_PER_TABLE) table.push(row);
    else tables.push([row]);
  }
  const texts = tables.map((table) => {
    const first = start(table[0]);
    const last = Math.max(...table.map((row) => end(row) - Number(row.fate !== 'flushed')));
    // A long stall would make a table wider than any terminal.
    const cycles = Array.from({ length: last - first + 1 }, (_, index) => first + index).filter(
      (cycle) =>
        last - first <= CYCLES_PER_TABLE ||
        table.some((row) => row.cycles.some((at) => Math.abs(cycle - at) <= 1)),
    );
    const cells = table.map((row) => cycles.map((cycle) => cellAt(row, cycle)));
    const grid = textTable([
      [msg('Line'), msg('Instruction'), ...cycles.map(String)],
      ...table.map((row, index) => [row.place?.line ?? '', row.text, ...(cells[index] ?? [])]),
    ]);
    const hasMarks = cells.flat().some((cell) => cell === STALL || cell === FLUSH);
    return { text: grid + table.flatMap(remarks).join(''), hasMarks };
  });
  return (
    texts.map(({ text }) => `\n${text}`).join('') +
    (texts.some(({ hasMarks }) => hasMarks) ? line(LEGEND) : '')
  );
}

function pipelineText({ pipeline }: ModelsReport): string[] {
  if (!pipeline) return [];
  const { cycles, instructions, cpi, stalls, stallsByCause } = pipeline;
  const causes = STALL_CAUSES.filter((cause) => stallsByCause[cause] > 0);
  return [
    line(
      msg('Pipeline: {cycles} for {instructions}, CPI {cpi}, {stalls}', {
        cycles: COUNTED.cycles(cycles),
        instructions: COUNTED.instructions(instructions),
        cpi: cpi.toFixed(2),
        stalls: COUNTED.stalls(stalls),
      }),
    ) +
      textTable(
        causes.map((cause) => [STALL_NAMES[cause], stallsByCause[cause]]),
        '  ',
      ),
  ];
}

function cacheTexts(report: ModelsReport): string[] {
  return (['icache', 'dcache'] as const).flatMap((name) => {
    const counts = report[name];
    if (!counts) return [];
    const { compulsory, capacity, conflict, memoryWrites } = counts;
    const rows = [
      [msg('compulsory misses'), compulsory],
      [msg('capacity misses'), capacity],
      [msg('conflict misses'), conflict],
      ...(name === 'dcache' ? [[msg('writes to memory'), memoryWrites]] : []),
    ];
    return line(joined(CACHE_NAMES[name], ': ', hitRate(counts))) + textTable(rows, '  ');
  });
}

function branchText({ branches }: ModelsReport, where: Where): string[] {
  if (!branches) return [];
  const { predictor, runs, correct, each } = branches;
  const worst = each
    .toSorted((a, b) => b.runs - b.correct - (a.runs - a.correct))
    .slice(0, MOST_LISTED);
  const rows = worst.map((branch) => [where(branch.place), branch.text, ...branchCells(branch)]);
  return [
    line(
      msg('Branches ({predictor}): {correct:number} of {runs:number} predicted ({share})', {
        predictor,
        correct,
        runs,
        share: percentage(correct, runs),
      }),
    ) +
      (rows.length > 0
        ? textTable([[msg('Most mispredicted'), '', ...BRANCH_HEADINGS], ...rows], '  ')
        : ''),
  ];
}

function statisticsTexts(stats: Statistics, where: Where): string[] {
  const { total, rows } = mixRows(stats);
  const tables = [functionTable(stats, MOST_LISTED, (_, name) => name), lineTable(stats, where)];
  return [
    line(
      msg('Instruction mix: {instructions}, score {score:number}', {
        instructions: COUNTED.instructions(total),
        score: stats.score,
      }),
    ) + textTable(rows, '  '),
    `${tables.map((table) => textTable([table.headings, ...table.rows])).join('\n')}${line(linesNeverRun(stats))}`,
  ];
}

export function resultsText(report: ModelsReport, pathOf: (file: string) => string): string {
  const where: Where = (place) => (place ? `${pathOf(place.file)}:${place.line}` : '');
  const parts = [
    ...pipelineText(report),
    ...cacheTexts(report),
    ...branchText(report, where),
    ...(report.stats ? statisticsTexts(report.stats, where) : []),
  ];
  return parts.map((part) => `\n${part}`).join('');
}
