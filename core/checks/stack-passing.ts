/** A function may pop its arguments or push its result by design, and then its caller allows for it. */
import { decode } from '../isa/encoding';
import { isPopOf, isPush, isReturn, type Spelt, spelt } from '../isa/idioms';
import type { Machine } from '../machine/machine';

/** How many instructions away from the call the caller may do its part. */
const NEARBY = 6;

function instructionsFrom({ space, memory }: Machine, start: number): Spelt[] {
  return Array.from({ length: NEARBY }, (_, index) => {
    const address = start + 4 * index;
    const word = space.holdsInstruction(address) ? memory.fetch(address) : 0;
    return spelt(decode(word), word);
  });
}

/** Call it just after a return that has moved `$sp` by `offset`. */
export function isAllowedFor(machine: Machine, offset: number, callLength: number): boolean {
  if (offset > 0)
    return instructionsFrom(machine, machine.pc - callLength - 4 * NEARBY).some(isPush);
  const after = instructionsFrom(machine, machine.pc);
  // Just before its own return, the caller is popping its own frame.
  return after.some((each) => isPopOf(each, -offset)) && !after.some(isReturn);
}
