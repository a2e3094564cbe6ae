import { GNU } from '../dialects';
import { type Instruction, special } from '../instruction';
import { rd, rs, rt, shiftAmount } from '../operands';
import { rotateRight, set, shiftLeft, shiftRight, shiftRightArithmetic } from '../operations';

export const SHIFTS: Instruction[] = [
  {
    mnemonic: 'sll',
    title: 'Shift left',
    description: 'Sets `rd` to `rt` shifted left, filling with zeros. Each place doubles it.',
    example: 'sll $t0, $t1, 2',
    operands: [rd, rt, shiftAmount],
    encoding: special(0x00),
    meaning: [set(rd, shiftLeft(rt, shiftAmount))],
  },
  {
    mnemonic: 'srl',
    title: 'Shift right, logical',
    description: 'Sets `rd` to `rt` shifted right, filling with zeros.',
    example: 'srl $t0, $t1, 8',
    operands: [rd, rt, shiftAmount],
    encoding: special(0x02),
    meaning: [set(rd, shiftRight(rt, shiftAmount))],
  },
  {
    mnemonic: 'sra',
    title: 'Shift right, arithmetic',
    description:
      'Sets `rd` to `rt` shifted right, filling with copies of the sign bit. Each place halves ' +
      'a signed number, rounding down.',
    example: 'sra $t0, $t1, 1',
    operands: [rd, rt, shiftAmount],
    encoding: special(0x03),
    meaning: [set(rd, shiftRightArithmetic(rt, shiftAmount))],
  },
  {
    mnemonic: 'rotr',
    title: 'Rotate right',
    description: 'Sets `rd` to `rt` shifted right, with the bits that fall out put back on top.',
    example: 'rotr $t0, $t1, 8',
    operands: [rd, rt, shiftAmount],
    encoding: special(0x02) | (1 << 21),
    meaning: [set(rd, rotateRight(rt, shiftAmount))],
    dialects: GNU,
  },
  {
    mnemonic: 'sllv',
    title: 'Shift left by a register',
    description: 'Sets `rd` to `rt` shifted left by the low five bits of `rs`.',
    example: 'sllv $t0, $t1, $t2',
    operands: [rd, rt, rs],
    encoding: special(0x04),
    meaning: [set(rd, shiftLeft(rt, rs))],
  },
  {
    mnemonic: 'srlv',
    title: 'Shift right by a register, logical',
    description:
      'Sets `rd` to `rt` shifted right by the low five bits of `rs`, filling with zeros.',
    example: 'srlv $t0, $t1, $t2',
    operands: [rd, rt, rs],
    encoding: special(0x06),
    meaning: [set(rd, shiftRight(rt, rs))],
  },
  {
    mnemonic: 'srav',
    title: 'Shift right by a register, arithmetic',
    description: 'Sets `rd` to `rt` shifted right by the low five bits of `rs`, keeping its sign.',
    example: 'srav $t0, $t1, $t2',
    operands: [rd, rt, rs],
    encoding: special(0x07),
    meaning: [set(rd, shiftRightArithmetic(rt, rs))],
  },
  {
    mnemonic: 'rotrv',
    title: 'Rotate right by a register',
    description: 'Sets `rd` to `rt` rotated right by the low five bits of `rs`.',
    example: 'rotrv $t0, $t1, $t2',
    operands: [rd, rt, rs],
    encoding: special(0x06) | (1 << 6),
    meaning: [set(rd, rotateRight(rt, rs))],
    dialects: GNU,
  },
];
