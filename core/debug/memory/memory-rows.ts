/** The memory view's rows, as plain data. */
import type { NumberType } from '../../base/numbers';

export const ROW_SIZE = 16;
export const ROW_COUNT = 2 ** 32 / ROW_SIZE;

export interface MemoryQuery {
  firstRow: number;
  count: number;
  type: NumberType;
  isDecimal: boolean;
}

export interface MemoryCell {
  /** Undefined where there is no memory. */
  text?: string;
  /** What lies or points here. */
  notes: string[];
  isPointedAt: boolean;
  isLabelled: boolean;
  isChanged: boolean;
  isWatched: boolean;
}

export interface MemoryRow {
  cells: MemoryCell[];
  text: string;
  /** The depth of the call whose frame it starts in, if it is in one. */
  frame?: number;
}
