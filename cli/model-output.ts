/** The pipeline's chart and the models' results, as text. */
import { counted, grouped, percentage } from '../core/base/phrases';
import type { SourceLine } from '../core/base/source';
import { CACHE_NAMES, STALL_NAMES } from '../core/models/messages';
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
  functionTable,
  hitRate,
  isStalled,
  linesNeverRun,
  lineTable,
  mixRows,
  stageAt,
} from '../core/models/tables';
import { textTable } from './text-table';

const CYCLES_PER_BLOCK = 18;
const MOST_LISTED = 10;
const LEGEND = '-- is a stall, and xx a flush.\n';

type Where = (place: SourceLine | undefined) => string;

function cellAt(row: ChartRow, cycle: number): string {
  const stage = stageAt(row, cycle);
  if (stage === undefined) return row.fate === 'flushed' && row.cycles.at(-1) === cycle ? 'xx' : '';
  return isStalled(row, cycle) ? '--' : (STAGES[stage] ?? '');
}

function remarks({ notes, operands, text, place }: ChartRow): string[] {
  const forwards = operands.flatMap(({ name, forwarded }) =>
    forwarded
      ? { cycle: forwarded.cycle, text: `gets \`${name}\` forwarded from ${forwarded.from}` }
      : [],
  );
  const subject = `${place ? `line ${place.line}, ` : ''}${text}`;
  return [...notes, ...forwards].map((note) => `  Cycle ${note.cycle}: ${subject} ${note.text}.\n`);
}

/** In blocks that fit a terminal, each with what happened in it. */
export function chartText(rows: readonly ChartRow[]): string {
  const blocks: ChartRow[][] = [];
  const start = (row?: ChartRow): number => row?.cycles[0] ?? 0;
  const end = (row: ChartRow): number => row.cycles.at(-1) ?? 0;
  for (const row of rows) {
    const block = blocks.at(-1);
    if (block && end(row) - start(block[0]) <= CYCLES_PER_BLOCK) block.push(row);
    else blocks.push([row]);
  }
  const texts = blocks.map((block) => {
    const first = start(block[0]);
    const last = Math.max(...block.map((row) => end(row) - Number(row.fate !== 'flushed')));
    // A long stall would make a block wider than any terminal.
    const cycles = Array.from({ length: last - first + 1 }, (_, index) => first + index).filter(
      (cycle) =>
        last - first <= CYCLES_PER_BLOCK ||
        block.some((row) => row.cycles.some((at) => Math.abs(cycle - at) <= 1)),
    );
    const table = textTable([
      ['Line', 'Instruction', ...cycles.map(String)],
      ...block.map((row) => [
        row.place?.line ?? '',
        row.text,
        ...cycles.map((cycle) => cellAt(row, cycle)),
      ]),
    ]);
    return table + block.flatMap(remarks).join('');
  });
  const hasMarks = texts.some((text) => / (--|xx)\s/.test(text));
  return texts.map((text) => `\n${text}`).join('') + (hasMarks ? LEGEND : '');
}

function pipelineText({ pipeline }: ModelsReport): string[] {
  if (!pipeline) return [];
  const { cycles, instructions, cpi, stalls, stallsByCause } = pipeline;
  const causes = STALL_CAUSES.filter((cause) => stallsByCause[cause] > 0);
  return [
    `Pipeline: ${counted(cycles, 'cycle')} for ${counted(instructions, 'instruction')}, CPI ${cpi.toFixed(2)}, ${counted(stalls, 'stall')}\n` +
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
    const kinds = {
      'compulsory misses': compulsory,
      'capacity misses': capacity,
      'conflict misses': conflict,
    };
    const rows = Object.entries(
      name === 'dcache' ? { ...kinds, 'writes to memory': memoryWrites } : kinds,
    );
    return `${CACHE_NAMES[name]}: ${hitRate(counts)}\n${textTable(rows, '  ')}`;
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
    `Branches (${predictor}): ${grouped(correct)} of ${grouped(runs)} predicted (${percentage(correct, runs)})\n` +
      (rows.length > 0
        ? textTable([['Most mispredicted', '', ...BRANCH_HEADINGS], ...rows], '  ')
        : ''),
  ];
}

function statisticsTexts(stats: Statistics, where: Where): string[] {
  const { total, rows } = mixRows(stats);
  const tables = [functionTable(stats, MOST_LISTED, (_, name) => name), lineTable(stats, where)];
  return [
    `Instruction mix: ${counted(total, 'instruction')}, score ${grouped(stats.score)}\n${textTable(rows, '  ')}`,
    `${tables.map((table) => textTable([table.headings, ...table.rows])).join('\n')}${linesNeverRun(stats)}\n`,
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
