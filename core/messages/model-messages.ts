/** The text of what is said about the pipeline, and about a CPU's log. */
import { hex } from '../numbers';
import type { Redirect } from '../observers/models/passage';
import { type StallCause, Unit, type UnitNumber } from '../observers/models/results';
import { code, counted } from './phrases';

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

/** A write as the course format spells it. */
export interface Spelt {
  pc: string;
  target: string;
  value: string;
}

export type Logged = Spelt & { line: number };

function spelt({ pc, target, value }: Spelt): string {
  return code(`@${pc}: ${target} <= ${value}`);
}

function difference(expected: Spelt, logged: Logged): string {
  if (/[xz]/.test(logged.pc + logged.target + logged.value))
    return 'Your CPU wrote bits that nothing drives';
  if (logged.pc !== expected.pc)
    return "Your CPU skipped this instruction's write, or made another first";
  if (logged.target === expected.target) return 'Your CPU wrote the wrong value';
  return `Your CPU wrote to the wrong ${expected.target.startsWith('*') ? 'address' : 'register'}`;
}

function agreeing(matched: number): string {
  if (matched === 0) return 'It is the first write.';
  return `The ${matched === 1 ? 'write before it agrees' : `${counted(matched, 'write')} before it agree`}.`;
}

export const COMPARISON = {
  same: (matched: number) =>
    `The log agrees with HiLo in ${matched === 1 ? 'its' : 'all'} ${counted(matched, 'write')}.`,
  different(expected: Spelt, logged: Logged | undefined, matched: number): string {
    if (!logged && matched === 0)
      return `The log has no writes. HiLo looks for lines that end like ${spelt(expected)}.`;
    if (logged && matched === 0 && logged.pc.slice(0, 5) !== expected.pc.slice(0, 5))
      return `The log starts with ${spelt(logged)}, and HiLo with ${spelt(expected)}. Choose the profile or the memory map that puts the code where your CPU has it.`;
    const found = logged
      ? `${difference(expected, logged)}: line ${logged.line} of the log has ${spelt(logged)}, and it should be`
      : 'The log ends here. Was the simulation cut short? Next should be';
    return `${found} ${spelt(expected)}. ${agreeing(matched)}`;
  },
  extra: (logged: Logged, matched: number) =>
    `The program makes no more writes, but line ${logged.line} of the log has ${spelt(logged)}. ${agreeing(matched)}`,
};
