/** Memory in rows of 16 bytes, as plain data. */
import type { NumberType } from '../../base/numbers';

export const ROW_SIZE = 16;
export const ROW_COUNT = 2 ** 32 / ROW_SIZE;

/** A character for each byte, with a dot for any that does not print. */
export function asCharacters(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) =>
    byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '·',
  ).join('');
}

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
