import { groupBy } from '../base/collections';
import type { Instruction } from './instruction';
import { INSTRUCTIONS } from './instructions';
import { placeInField } from './operands';

/** The word for an instruction at `address`. Targets are given as absolute addresses. */
export function encode(
  instruction: Instruction,
  values: readonly number[],
  address: number,
): number {
  let word = instruction.encoding;
  const { operands } = instruction;
  for (let index = 0; index < operands.length; index++) {
    const operand = operands[index];
    const value = values[index] ?? operand?.optional?.value ?? 0;
    word |= operand?.encode(value, address, index > 0 ? (values[index - 1] ?? 0) : 0) ?? 0;
  }
  return word;
}

export function operandValues(instruction: Instruction, word: number, address: number): number[] {
  return instruction.operands.map((operand) => operand.decode(word, address));
}

/**
 * The bits that identify an instruction. They include the low bit of a register pair, which is 0.
 */
function fixedBits({ operands, ignoredBits = 0 }: Instruction): number {
  let free = ignoredBits;
  for (const { field, syntax } of operands) {
    free |= placeInField(field, syntax === 'fprPair' ? ~1 : ~0);
  }
  return ~free;
}

// Instructions with fewer operands are tried first, so that word 0 decodes as `nop` and not `sll`.
const BY_OPCODE = groupBy(
  INSTRUCTIONS.map((instruction) => ({ instruction, mask: fixedBits(instruction) })).sort(
    (a, b) => a.instruction.operands.length - b.instruction.operands.length,
  ),
  ({ instruction }) => instruction.encoding >>> 26,
);

/**
 * A word with its low half cleared, where that half is a constant. It is not under SPECIAL, nor under
 * the opcodes from 16 to 31, which have the coprocessors, SPECIAL2 and SPECIAL3.
 */
export function withoutConstant(word: number): number {
  return word >>> 26 === 0 || word >>> 30 === 1 ? word : word & ~0xffff;
}

export function decode(word: number): Instruction | undefined {
  const found = BY_OPCODE.get(word >>> 26)?.find(
    ({ instruction, mask }) => (word & mask) === instruction.encoding,
  )?.instruction;
  return found?.rule?.holds(operandValues(found, word, 0)) === false ? undefined : found;
}
