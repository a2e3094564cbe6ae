import { GENERAL_REGISTERS } from '../isa/registers';
import { Slot } from './arena';
import type { Machine } from './machine';

/** How a run ended, as `--report` writes it. */
export interface RunReport {
  status: 'exited' | 'fault' | 'limit' | 'rejected';
  exitCode: number;
  instructions: number;
  registers: Record<string, number>;
}

export const NOT_RUN = { status: 'rejected', instructions: 0, registers: {} } as const;

export function runReport(
  { arena, count }: Machine,
  status: RunReport['status'],
  exitCode: number,
): RunReport {
  const registers = Object.fromEntries([
    ...GENERAL_REGISTERS.map(({ name, number }) => [name, arena.get(number)] as const),
    ...(['hi', 'lo', 'pc'] as const).map((name) => [name, arena.get(Slot[name])] as const),
  ]);
  return { status, exitCode, instructions: count, registers };
}
