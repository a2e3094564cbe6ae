/** What the models have found, as plain data for reports, text and views. */
import type { Message } from '../base/message';
import type { SourceLine } from '../base/source';
import type { InstructionClass } from '../isa/classes';
import type { ModelSettings } from '../options/models';
import type { CacheCounts, MissKind } from './cache';

export const STALL_CAUSES = [
  'data',
  'branch',
  'jump',
  'unit',
  'port',
  'icache',
  'dcache',
  'exception',
] as const;
export type StallCause = (typeof STALL_CAUSES)[number];

/** Where a result is worked out. */
export const Unit = {
  alu: 0,
  memory: 1,
  multiplier: 2,
  divider: 3,
  fpu: 4,
  floatDivider: 5,
} as const;
export type UnitNumber = (typeof Unit)[keyof typeof Unit];

export interface PipelineTotals {
  cycles: number;
  instructions: number;
  cpi: number;
  /** All the cycles beyond one an instruction and four to fill the pipeline. */
  stalls: number;
  stallsByCause: Record<StallCause, number>;
}

export interface BranchResult {
  address: number;
  text: string;
  place: SourceLine | undefined;
  runs: number;
  taken: number;
  correct: number;
  /** Its entry in the predictor's table, if there is one. */
  entry: { index: number; counter: number } | undefined;
}

export interface Costs {
  instructions: number;
  stalls: number;
  misses: number;
}

export interface Statistics {
  mix: Record<InstructionClass, number>;
  /** The sum of the mix, with each class's weight. */
  score: number;
  /** Each without what it calls, the busiest first. */
  functions: (Costs & { name: string; place: SourceLine | undefined; calls: number })[];
  /** Every line that has code, run or not. */
  lines: (Costs & SourceLine & { runs: number })[];
}

export interface ModelsReport {
  pipeline?: PipelineTotals;
  icache?: CacheCounts;
  dcache?: CacheCounts;
  branches?: { predictor: string; runs: number; correct: number; each: BranchResult[] };
  stats?: Statistics;
}

export const STAGES = ['IF', 'ID', 'EX', 'MEM', 'WB'] as const;

export interface NamedValue {
  name: string;
  value: number;
}

export interface ChartRow {
  pc: number;
  word: number;
  text: string;
  place: SourceLine | undefined;
  /** `next` has been fetched and has not run yet. */
  fate: 'completed' | 'flushed' | 'next';
  /** The cycle in which it entered each stage that it reached, and then the one after its last. */
  cycles: number[];
  /** How many of its cycles in IF went by before it had the memory port. */
  portWait: number;
  /** Why it waited or was flushed, from which cycle, and the line that was the cause. */
  notes: { cycle: number; length: number; message: Message; cause: SourceLine | undefined }[];
  operands: (NamedValue & { forwarded?: Forward })[];
  results: NamedValue[];
  address: number | undefined;
}

export interface Forward {
  /** How many rows up the instruction that gives the value is. */
  rowsUp: number;
  /** The cycle in which the value is used. */
  cycle: number;
  /** A latch, or the unit that has taken several cycles to compute the value. */
  from: 'EX/MEM' | 'MEM/WB' | 'unit';
  to: 'ID' | 'EX';
}

export interface CacheViewModel {
  name: 'icache' | 'dcache';
  counts: CacheCounts;
  sets: number;
  bits: { tag: number; index: number; offset: number };
  last?: { address: number; isStore: boolean; outcome: 'hit' | MissKind; set: number; way: number };
  /** Those around the last access. An empty line is null. */
  shownSets: {
    index: number;
    lines: ({ tag: number; address: number; isDirty: boolean } | null)[];
  }[];
}

/** Everything that a debugger's view shows. */
export interface ModelsViewModel {
  settings: ModelSettings;
  /** The instruction count at which counting began. */
  since: number;
  /** Whether the run is short enough to be counted again from its first instruction. */
  canReplayAll: boolean;
  cycle: number;
  isLastCycle: boolean;
  rows: ChartRow[];
  caches: CacheViewModel[];
  report: ModelsReport;
}
