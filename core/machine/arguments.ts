import { A0, A1, A2, SP } from '../isa/registers';
import type { MemoryMap } from '../options/memory-maps';
import type { Program } from '../program/program';
import type { Arena } from './arena';
import type { Memory } from './memory/memory';

/**
 * Lays out the arguments as MARS does: the strings at the top of the stack, and below them argc
 * at `$sp` with argv after it. `$a0` and `$a1` get argc and argv too. For SPIM, argv starts with
 * the program's name and is followed by an empty environment.
 */
export function placeArguments(
  given: readonly string[],
  program: Program,
  map: MemoryMap,
  memory: Memory,
  arena: Arena,
): void {
  const likeSpim = program.options.services === 'spim';
  const strings = likeSpim ? [program.name, ...given] : given;
  if (strings.length === 0) return;

  let next = map.stackEnd - 4;
  const addresses = strings.map((text) => {
    const bytes = new TextEncoder().encode(`${text}\0`);
    next -= bytes.length;
    bytes.forEach((byte, index) => memory.storeByte(next + 1 + index, byte));
    return next + 1;
  });

  const words = [strings.length, ...addresses, 0, ...(likeSpim ? [0] : [])];
  const { stackPointer, stackAlignment } = map;
  const top = next < stackPointer || stackPointer === 0 ? next - (next % 4) - 4 : stackPointer;
  const lowest = top - 4 * (words.length - 1);
  const bottom = lowest - (lowest % stackAlignment);
  words.forEach((word, index) => memory.storeWord(bottom + 4 * index, word));
  arena.set(SP, bottom);
  arena.set(A0, strings.length);
  arena.set(A1, bottom + 4);
  if (likeSpim) arena.set(A2, bottom + 4 * (words.length - 1));
}
