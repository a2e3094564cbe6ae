/** A function may pop its arguments or push its result by design, and then its caller allows for it. */
import { decode } from '../../isa/encoding';
import { RA, SP } from '../../isa/registers';
import type { Machine } from '../../machine/machine';
import { signExtend } from '../../numbers';

/** How many instructions away from the call the caller may do its part. */
const NEARBY = 6;

interface Neighbour {
  mnemonic: string;
  rs: number;
  immediate: number;
}

function instructionsFrom({ space, memory }: Machine, start: number): Neighbour[] {
  return Array.from({ length: NEARBY }, (_, index) => {
    const address = start + 4 * index;
    const word = space.holdsInstruction(address) ? memory.fetch(address) : 0;
    return {
      mnemonic: decode(word)?.mnemonic ?? '',
      rs: (word >>> 21) & 31,
      immediate: signExtend(word, 16),
    };
  });
}

/** Call it just after a return that has moved `$sp` by `offset`. */
export function isAllowedFor(machine: Machine, offset: number, callLength: number): boolean {
  if (offset > 0) {
    return instructionsFrom(machine, machine.pc - callLength - 4 * NEARBY).some(
      ({ mnemonic, rs, immediate }) =>
        rs === SP && (mnemonic.startsWith('sub') || (mnemonic.startsWith('addi') && immediate < 0)),
    );
  }
  const after = instructionsFrom(machine, machine.pc);
  const pops = after.some(
    ({ mnemonic, rs, immediate }) =>
      rs === SP && mnemonic.startsWith('addi') && immediate === -offset,
  );
  // Just before its own return, the caller is popping its own frame.
  return pops && !after.some(({ mnemonic, rs }) => mnemonic === 'jr' && rs === RA);
}
