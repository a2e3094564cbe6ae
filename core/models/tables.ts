/** The results as rows and sentences, which the command prints and the view draws. */
import type { Localiser } from '../base/localiser';
import { type Catalogue, type Message, msg, plural, type Text } from '../base/message';
import { percentage } from '../base/phrases';
import type { SourceLine } from '../base/source';
import type { CacheCounts } from './cache';
import type { BranchResult, ChartRow, Costs, Statistics } from './results';

const COSTS = [msg('Instructions'), msg('Stalls'), msg('Misses')];
const MOST_LINES = 10;

/** Numbers and shares go to the right of their column. */
export type Cell = Text | number | { share: string };

function share(part: number, whole: number): Cell {
  return { share: percentage(part, whole) };
}

export function isNumeric(cell: unknown): boolean {
  return typeof cell === 'number' || (typeof cell === 'object' && cell !== null && 'share' in cell);
}

export function cellText(l10n: Localiser, cell: Cell): string {
  if (typeof cell === 'number') return l10n.number(cell);
  return typeof cell === 'object' && 'share' in cell ? cell.share : l10n.text(cell);
}

export interface Table<Name> {
  headings: Text[];
  rows: (Name | Cell)[][];
}

/** The stage that a row is in during a cycle, if it is in the pipeline then. */
export function stageAt({ cycles }: ChartRow, cycle: number): number | undefined {
  const stage = cycles.findLastIndex((entered) => entered <= cycle);
  return stage < 0 || stage === cycles.length - 1 ? undefined : stage;
}

/** Whether a row that is in the pipeline only waits during a cycle. */
export function isStalled(row: ChartRow, cycle: number): boolean {
  const stage = stageAt(row, cycle) ?? 0;
  return cycle !== (row.cycles[stage] ?? 0) + (stage === 0 ? row.portWait : 0);
}

export function hitRate({ hits, misses }: CacheCounts): Message {
  const count = hits + misses;
  return plural(
    '{hits} of 1 access hit ({share})',
    '{hits:number} of {count:number} accesses hit ({share})',
    {
      hits,
      count,
      share: percentage(hits, count),
    },
  );
}

export const BRANCH_HEADINGS = [msg('Runs'), msg('Taken'), msg('Predicted')];

export function branchCells({ runs, taken, correct }: BranchResult): Cell[] {
  return [runs, share(taken, runs), share(correct, runs)];
}

/** The classes that ran, each with its count and its share. */
export function mixRows({ mix }: Statistics): { total: number; rows: [string, number, Cell][] } {
  const total = Object.values(mix).reduce((sum, count) => sum + count);
  const used = Object.entries(mix).filter(([, count]) => count > 0);
  return { total, rows: used.map(([name, count]) => [name, count, share(count, total)]) };
}

function costCells({ instructions, stalls, misses }: Costs): number[] {
  return [instructions, stalls, misses];
}

export function functionTable<Name>(
  { functions }: Statistics,
  most: number,
  nameOf: (place: SourceLine | undefined, name: string) => Name,
): Table<Name> {
  const rows = functions
    .slice(0, most)
    .map((each) => [nameOf(each.place, each.name), each.calls, ...costCells(each)]);
  return { headings: [msg('Function'), msg('Calls'), ...COSTS], rows };
}

/** The busiest lines. */
export function lineTable<Name>(
  { lines }: Statistics,
  nameOf: (place: SourceLine) => Name,
): Table<Name> {
  const busiest = lines
    .filter(({ runs }) => runs > 0)
    .sort((a, b) => b.instructions - a.instructions);
  const rows = busiest
    .slice(0, MOST_LINES)
    .map((line) => [nameOf(line), line.runs, ...costCells(line)]);
  return { headings: [msg('Line'), msg('Runs'), ...COSTS], rows };
}

export function linesNeverRun({ lines }: Statistics): Message {
  const idle = lines.filter(({ runs }) => runs === 0).length;
  if (idle === 0) return msg('Every line of code ran.');
  return plural(
    '{idle} of 1 line of code never ran.',
    '{idle:number} of {count:number} lines of code never ran.',
    { idle, count: lines.length },
  );
}

/** Counts with their nouns, as the items of a list. */
export const COUNTED = {
  instructions: (count: number) =>
    plural('1 instruction', '{count:number} instructions', { count }),
  cycles: (count: number) => plural('1 cycle', '{count:number} cycles', { count }),
  stalls: (count: number) => plural('1 stall', '{count:number} stalls', { count }),
  misses: (count: number) => plural('1 cache miss', '{count:number} cache misses', { count }),
} satisfies Catalogue;
