/** The results as rows and sentences, which the command prints and the view draws. */
import { counted, grouped, percentage } from '../base/phrases';
import type { SourceLine } from '../base/source';
import type { CacheCounts } from './cache';
import type { BranchResult, ChartRow, Costs, Statistics } from './results';

const COSTS = ['Instructions', 'Stalls', 'Misses'];
const MOST_LINES = 10;

export interface Table<Name> {
  headings: string[];
  rows: (Name | string | number)[][];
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

export function hitRate({ hits, misses }: CacheCounts): string {
  return `${grouped(hits)} of ${grouped(hits + misses)} accesses hit (${percentage(hits, hits + misses)})`;
}

export const BRANCH_HEADINGS = ['Runs', 'Taken', 'Predicted'];

export function branchCells({ runs, taken, correct }: BranchResult): (string | number)[] {
  return [runs, percentage(taken, runs), percentage(correct, runs)];
}

/** The classes that ran, each with its count and its share. */
export function mixRows({ mix }: Statistics): { total: number; rows: [string, number, string][] } {
  const total = Object.values(mix).reduce((sum, count) => sum + count);
  const used = Object.entries(mix).filter(([, count]) => count > 0);
  return { total, rows: used.map(([name, count]) => [name, count, percentage(count, total)]) };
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
  return { headings: ['Function', 'Calls', ...COSTS], rows };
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
  return { headings: ['Line', 'Runs', ...COSTS], rows };
}

export function linesNeverRun({ lines }: Statistics): string {
  return `${grouped(lines.filter(({ runs }) => runs === 0).length)} of ${counted(lines.length, 'line')} of code never ran.`;
}
