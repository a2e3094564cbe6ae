/** What the interpreter's two back ends share: what they make, and what their code may call. */
import type { Settings } from '../isa/evaluation';
import type { ExceptionName } from '../isa/exceptions';
import type { Action, Jump } from '../isa/semantics';
import type { Arena } from '../machine/arena';
import type { ControlRegisters } from '../machine/cpu/control-registers';
import type { Fpu } from '../machine/cpu/fpu';
import { Faulted } from '../machine/fault';
import type { Memory } from '../machine/memory/memory';
import type { Transfers } from './transfers';

/** Runs one instruction and returns the next PC. */
export type Execute = (word: number, pc: number) => number;

export interface Runtime {
  arena: Arena;
  memory: Memory;
  fpu: Fpu;
  transfers: Transfers;
  control: ControlRegisters;
  /** Does an action and returns the next PC. */
  act: (action: Action, pc: number) => number;
}

export interface ExecutorSettings extends Settings {
  hasFarBranches: boolean;
}

export const TRAPS = {
  addTrapping: (left: number, right: number): number => {
    const sum = (left + right) | 0;
    if (((left ^ sum) & (right ^ sum)) >= 0) return sum;
    throw new Faulted({ code: 'overflow', operator: '+', left, right });
  },
  subtractTrapping: (left: number, right: number): number => {
    const difference = (left - right) | 0;
    if (((left ^ right) & (left ^ difference)) >= 0) return difference;
    throw new Faulted({ code: 'overflow', operator: '-', left, right });
  },
  raise: (exception: ExceptionName): never => {
    throw new Faulted({ code: 'raised', exception });
  },
};

/** Whether a jump changes nothing but the PC, as most do. Such a jump need not call `Transfers`. */
export function onlySetsPc({ links, target }: Jump, settings: ExecutorSettings): boolean {
  return !settings.delaySlots && !settings.hasFarBranches && !links && target.kind !== 'gpr';
}
