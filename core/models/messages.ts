/** The text of what is said about the pipeline. */
import { hex } from '../base/numbers';
import { code } from '../base/phrases';
import { type StallCause, Unit, type UnitNumber } from './results';
import type { Redirect } from './stage-times';

export const STALL_NAMES: Record<StallCause, string> = {
  data: 'data hazards',
  branch: 'mispredicted branches',
  jump: 'jumps',
  unit: 'busy units',
  port: 'the shared memory port',
  icache: 'instruction cache misses',
  dcache: 'data cache misses',
  exception: 'exceptions',
};

export const CACHE_NAMES = { icache: 'Instruction cache', dcache: 'Data cache' };

const WORK: Partial<Record<UnitNumber, string>> = {
  [Unit.alu]: 'written',
  [Unit.memory]: 'loaded',
};

const UNIT_NAMES: Partial<Record<UnitNumber, string>> = {
  [Unit.multiplier]: 'multiplier',
  [Unit.divider]: 'divider',
};

const FLUSHERS = {
  branch: 'the mispredicted branch',
  jump: 'the jump',
  exception: 'the exception',
};

function onLine(line: number | undefined): string {
  return line === undefined ? 'earlier' : `on line ${line}`;
}

export const PIPELINE_NOTES = {
  operand: (register: string, unit: UnitNumber, line?: number) =>
    `waits for ${code(register)}, ${WORK[unit] ?? 'computed'} ${onLine(line)}`,
  busyUnit: (unit: UnitNumber, line?: number) =>
    `waits for the ${UNIT_NAMES[unit] ?? "FPU's divider"}, started ${onLine(line)}`,
  port: () => 'waits for the memory port, which a load or store is using',
  fetchMiss: () => 'misses the instruction cache',
  dataMiss: (address: number) => `misses the data cache at ${hex(address)}`,
  exception: (name: string) => `is stopped by an exception (${name})`,
  flushed: (cause: Redirect['cause'], line?: number) =>
    `is flushed by ${FLUSHERS[cause]} ${onLine(line)}`,
};
