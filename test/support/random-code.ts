import fc from 'fast-check';
import type { Instruction } from '../../core/isa/instruction';
import { placeInField } from '../../core/isa/operands';

/** One of the instructions, with random bits in its operands' fields. */
export function instructionWord(instructions: readonly Instruction[]) {
  return fc
    .tuple(fc.constantFrom(...instructions), fc.noBias(fc.integer()))
    .map(([instruction, bits]) => {
      const free = instruction.operands.reduce(
        (mask, { field, syntax }) => mask | placeInField(field, syntax === 'fprPair' ? ~1 : ~0),
        0,
      );
      return instruction.encoding | (bits & free);
    });
}

export const edgeInteger = fc.oneof(
  fc.constantFrom(
    0,
    1,
    -1,
    2,
    31,
    32,
    0x7f,
    0x80,
    0xff,
    0x7fff,
    0x8000,
    0xffff,
    -0x8000,
    0x7fffffff,
    -0x80000000,
  ),
  fc.noBias(fc.integer()),
  fc.integer({ min: -100, max: 100 }),
);

export const edgeReal = fc.oneof(
  fc.constantFrom(
    0,
    -0,
    1,
    -1,
    0.5,
    1.5,
    2.5,
    -2.5,
    0.1,
    2 ** 31,
    -(2 ** 31),
    2 ** 31 - 0.5,
    Infinity,
    -Infinity,
    NaN,
  ),
  fc.constantFrom(
    Number.MAX_VALUE,
    Number.MIN_VALUE,
    2 ** -1022,
    3.4028234663852886e38,
    2 ** -149,
    2 ** -126,
  ),
  fc.integer({ min: -1e6, max: 1e6 }).map((value) => value / 7),
  fc.noBias(fc.double()),
);
