/** The numbers that are written in a program, which hint at its display's base and width. */
import { addressingOf } from '../../isa/addressing';
import { decode } from '../../isa/encoding';
import { evaluate, registerNumber } from '../../isa/evaluation';
import { registerUse } from '../../isa/register-use';
import { AT, GP } from '../../isa/registers';
import type { Machine } from '../../machine/machine';
import { holdsCode } from '../../options/memory-maps';
import { wordAt } from '../../program/segments';

/** Settings come before tables and sprites, so only the start of each segment is read. */
const MOST_WORDS = 20_000;

/**
 * Its data words, the offsets of its loads and stores, and what its instructions make of known
 * values. An unknown value counts as both 0 and 1, which shows what is added and what multiplies.
 */
export function constantsIn(machine: Machine): Set<number> {
  const { program, memory, space } = machine;
  const found = new Set<number>();
  for (const { section, address: start, bytes } of program.segments) {
    let previous = { register: 0, value: 0 };
    for (let at = 0; at < Math.min(bytes.length, 4 * MOST_WORDS); at += 4) {
      const word = wordAt(program.segments, start + at, memory.bigEndian);
      if (!holdsCode(section)) found.add(word >>> 0);
      const instruction = holdsCode(section) ? decode(word) : undefined;
      if (!instruction) continue;
      const site = machine.siteAt(start + at, word);
      found.add(Math.abs(addressingOf(instruction, site).offset));
      const { reads } = registerUse(instruction, site);
      if (reads.includes(GP)) found.add(space.map.globalPointer);
      const [effect] = instruction.meaning;
      if (effect?.kind !== 'set' || effect.destination.kind !== 'gpr') continue;
      const resultWith = (unknown: number): number =>
        evaluate(effect.value, {
          ...site,
          register: (number) => number && (number === previous.register ? previous.value : unknown),
        }) ?? 0;
      const value = resultWith(0);
      const register = registerNumber(effect.destination.index, site);
      // The upper half of a constant is no constant itself.
      const isCompleted =
        reads.includes(previous.register) && [AT, register].includes(previous.register);
      if (!isCompleted) found.add(Math.abs(previous.value));
      if (value === 0) found.add(Math.abs(resultWith(1)));
      previous = { register, value };
    }
    found.add(Math.abs(previous.value));
  }
  return found;
}
