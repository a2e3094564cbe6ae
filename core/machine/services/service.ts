import type { Machine } from '../machine';

export interface Service {
  /** The value of `$v0` that selects it. */
  number: number;
  name: string;
  description: string;
  /** What each register holds before and after the call. */
  takes: Record<string, string>;
  gives: Record<string, string>;
  run(machine: Machine): void;
}

export interface OpenFile {
  handle: number;
  position: number;
  readable: boolean;
  writable: boolean;
}

/** What system calls remember between calls. The maps' values are replaced, never changed. */
export interface ServiceState {
  randomSeeds: Map<number, number>;
  files: Map<number, Readonly<OpenFile>>;
}

const FLOAT_ARGUMENT = 12;
export const FLOAT_RESULT = 0;

export function singleArgument({ arena }: Machine): number {
  return arena.singles[FLOAT_ARGUMENT] ?? 0;
}

export function doubleArgument({ arena }: Machine): number {
  return arena.doubles[FLOAT_ARGUMENT / 2] ?? 0;
}
