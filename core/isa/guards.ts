/** The tests that assemblers and compilers put around arithmetic, which raise an exception on failure. */
import { BREAK_CODES } from './exceptions';
import type { Instruction } from './instruction';
import { readField } from './operands';

export type Guard = keyof typeof BREAK_CODES;

const GUARDS: readonly Guard[] = ['overflow', 'divisionByZero'];

/** The guard that an instruction word names by its code. MARS and SPIM give theirs no code. */
export function guardOf({ guardCode }: Instruction, word: number): Guard | undefined {
  return guardCode && GUARDS.find((guard) => BREAK_CODES[guard] === readField(guardCode, word));
}
