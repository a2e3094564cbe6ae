import { GNU } from '../dialects';
import { type Instruction, special2, special3 } from '../instruction';
import { field, integer, type Operand, placeInField, rd, readField, rs, rt } from '../operands';
import {
  and,
  countLeadingZeros,
  not,
  or,
  set,
  shiftLeft,
  shiftRight,
  signExtendByte,
  signExtendHalf,
  subtract,
} from '../operations';

/** The architecture wants the destination of `clz` and `clo` in the `rt` field too. */
const rdTwice: Operand = {
  ...rd,
  encode: (value) => placeInField(rd.field, value) | placeInField(rt.field, value),
};
const RT_BITS = placeInField(rt.field, ~0);

const position = integer(field('position', 6, 5));
const sizeLessOne = field('size-1', 11, 5);
const lastBit = field('last', 11, 5);

const extractedSize: Operand = {
  name: 'size',
  syntax: 'integer',
  range: [1, 32],
  field: sizeLessOne,
  encode: (size) => placeInField(sizeLessOne, size - 1),
  decode: (word) => readField(sizeLessOne, word) + 1,
};

const insertedSize: Operand = {
  ...extractedSize,
  field: lastBit,
  encode: (size, _address, first) => placeInField(lastBit, first + size - 1),
  decode: (word) => readField(lastBit, word) - readField(position, word) + 1,
};

function fitsInWord([, , first = 0, size = 0]: readonly number[]): boolean {
  return size >= 1 && first + size <= 32;
}

const insertedBits = and(shiftLeft(-1, position), shiftRight(-1, subtract(31, lastBit)));

export const BITS: Instruction[] = [
  {
    mnemonic: 'clz',
    title: 'Count leading zeros',
    description: 'Sets `rd` to the number of 0 bits above the highest 1 in `rs`: 32 if `rs` is 0.',
    example: 'clz $t0, $t1',
    operands: [rdTwice, rs],
    encoding: special2(0x20),
    ignoredBits: RT_BITS,
    meaning: [set(rd, countLeadingZeros(rs))],
  },
  {
    mnemonic: 'clo',
    title: 'Count leading ones',
    description: 'Sets `rd` to the number of 1 bits above the highest 0 in `rs`: 32 if `rs` is -1.',
    example: 'clo $t0, $t1',
    operands: [rdTwice, rs],
    encoding: special2(0x21),
    ignoredBits: RT_BITS,
    meaning: [set(rd, countLeadingZeros(not(rs)))],
  },
  {
    mnemonic: 'ext',
    title: 'Extract a bit field',
    description: 'Sets `rt` to the `size` bits of `rs` that start at bit `position`.',
    example: 'ext $t0, $t1, 8, 4',
    operands: [rt, rs, position, extractedSize],
    rule: { holds: fitsInWord, broken: 'bit-field-too-wide' },
    encoding: special3(0x00),
    meaning: [set(rt, and(shiftRight(rs, position), shiftRight(-1, subtract(31, sizeLessOne))))],
    dialects: GNU,
  },
  {
    mnemonic: 'ins',
    title: 'Insert a bit field',
    description: 'Copies the low `size` bits of `rs` into `rt`, starting at bit `position`.',
    example: 'ins $t0, $t1, 8, 4',
    operands: [rt, rs, position, insertedSize],
    rule: { holds: fitsInWord, broken: 'bit-field-too-wide' },
    encoding: special3(0x04),
    meaning: [set(rt, or(and(rt, not(insertedBits)), and(shiftLeft(rs, position), insertedBits)))],
    dialects: GNU,
  },
  {
    mnemonic: 'seb',
    title: 'Sign-extend a byte',
    description: 'Sets `rd` to the low byte of `rt`, read as a signed number.',
    example: 'seb $t0, $t1',
    operands: [rd, rt],
    encoding: special3(0x20) | (0x10 << 6),
    meaning: [set(rd, signExtendByte(rt))],
    dialects: GNU,
  },
  {
    mnemonic: 'seh',
    title: 'Sign-extend a halfword',
    description: 'Sets `rd` to the low 16 bits of `rt`, read as a signed number.',
    example: 'seh $t0, $t1',
    operands: [rd, rt],
    encoding: special3(0x20) | (0x18 << 6),
    meaning: [set(rd, signExtendHalf(rt))],
    dialects: GNU,
  },
  {
    mnemonic: 'wsbh',
    title: 'Swap the bytes within halfwords',
    description:
      'Sets `rd` to `rt` with the two bytes of each halfword exchanged. Follow it with a `rotr` ' +
      'by 16 to reverse the byte order of a word.',
    example: 'wsbh $t0, $t1',
    operands: [rd, rt],
    encoding: special3(0x20) | (0x02 << 6),
    meaning: [set(rd, or(and(shiftLeft(rt, 8), 0xff00ff00), and(shiftRight(rt, 8), 0x00ff00ff)))],
    dialects: GNU,
  },
];
