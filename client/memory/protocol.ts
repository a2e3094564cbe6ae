/** What the memory view and the extension say to each other. */
import type { MemoryQuery, MemoryRow } from '../../core/debug/memory/memory-rows';

export type FromView =
  | { kind: 'ready' }
  | { kind: 'fetch'; query: MemoryQuery }
  | { kind: 'locate'; expression: string }
  | { kind: 'edit'; expression: string; value: string }
  | { kind: 'watch'; expression: string };

export type ToView =
  | { kind: 'rows'; query: MemoryQuery; rows: MemoryRow[]; shortcuts: Record<string, number> }
  | { kind: 'located'; address: number }
  /** The program has moved or been edited. */
  | { kind: 'changed' }
  | { kind: 'show'; expression: string }
  | { kind: 'problem'; message: string };
