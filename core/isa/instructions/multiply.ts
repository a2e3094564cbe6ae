import { type Instruction, special, special2 } from '../instruction';
import { rd, rs, rt } from '../operands';
import {
  add,
  divide,
  divideUnsigned,
  hi,
  lessUnsigned,
  lo,
  multiply,
  multiplyHigh,
  multiplyHighUnsigned,
  remainder,
  remainderUnsigned,
  set,
  subtract,
  when,
} from '../operations';
import type { Effect, Word } from '../semantics';

const productLow = multiply(rs, rt);
const signedHigh = multiplyHigh(rs, rt);
const unsignedHigh = multiplyHighUnsigned(rs, rt);

function addProduct(productHigh: Word): Effect[] {
  const sum = add(lo, productLow);
  const carry = lessUnsigned(sum, lo);
  return [set(hi, add(add(hi, productHigh), carry)), set(lo, sum)];
}

function subtractProduct(productHigh: Word): Effect[] {
  const borrow = lessUnsigned(lo, productLow);
  return [set(hi, subtract(subtract(hi, productHigh), borrow)), set(lo, subtract(lo, productLow))];
}

export const MULTIPLY: Instruction[] = [
  {
    mnemonic: 'mult',
    title: 'Multiply',
    description:
      'Multiplies `rs` by `rt` as signed numbers. The upper half of the 64-bit product goes to ' +
      'HI and the lower half to LO; fetch them with `mfhi` and `mflo`.',
    example: 'mult $t0, $t1',
    operands: [rs, rt],
    encoding: special(0x18),
    meaning: [set(hi, signedHigh), set(lo, productLow)],
  },
  {
    mnemonic: 'multu',
    title: 'Multiply, unsigned',
    description:
      'Multiplies `rs` by `rt` as unsigned numbers. The upper half of the 64-bit product goes ' +
      'to HI and the lower half to LO.',
    example: 'multu $t0, $t1',
    operands: [rs, rt],
    encoding: special(0x19),
    meaning: [set(hi, unsignedHigh), set(lo, productLow)],
  },
  {
    mnemonic: 'mul',
    title: 'Multiply into a register',
    description:
      'Sets `rd` to the low 32 bits of `rs` × `rt`. HI and LO are overwritten: here, as in MARS ' +
      'and SPIM, with the whole product.',
    example: 'mul $t0, $t1, $t2',
    operands: [rd, rs, rt],
    encoding: special2(0x02),
    meaning: [set(rd, productLow), set(hi, signedHigh), set(lo, productLow)],
  },
  {
    mnemonic: 'div',
    title: 'Divide',
    description:
      'Divides `rs` by `rt` as signed numbers. The quotient, rounded towards zero, goes to LO ' +
      'and the remainder to HI. Dividing by zero raises nothing and leaves both as they were.',
    example: 'div $t0, $t1',
    operands: [rs, rt],
    encoding: special(0x1a),
    meaning: [when(rt, set(lo, divide(rs, rt))), when(rt, set(hi, remainder(rs, rt)))],
  },
  {
    mnemonic: 'divu',
    title: 'Divide, unsigned',
    description:
      'Divides `rs` by `rt` as unsigned numbers. The quotient goes to LO and the remainder to ' +
      'HI. Dividing by zero raises nothing and leaves both as they were.',
    example: 'divu $t0, $t1',
    operands: [rs, rt],
    encoding: special(0x1b),
    meaning: [
      when(rt, set(lo, divideUnsigned(rs, rt))),
      when(rt, set(hi, remainderUnsigned(rs, rt))),
    ],
  },
  {
    mnemonic: 'madd',
    title: 'Multiply and add',
    description: 'Adds the signed product of `rs` and `rt` to the 64-bit number in HI and LO.',
    example: 'madd $t0, $t1',
    operands: [rs, rt],
    encoding: special2(0x00),
    meaning: addProduct(signedHigh),
  },
  {
    mnemonic: 'maddu',
    title: 'Multiply and add, unsigned',
    description: 'Adds the unsigned product of `rs` and `rt` to the 64-bit number in HI and LO.',
    example: 'maddu $t0, $t1',
    operands: [rs, rt],
    encoding: special2(0x01),
    meaning: addProduct(unsignedHigh),
  },
  {
    mnemonic: 'msub',
    title: 'Multiply and subtract',
    description: 'Takes the signed product of `rs` and `rt` from the 64-bit number in HI and LO.',
    example: 'msub $t0, $t1',
    operands: [rs, rt],
    encoding: special2(0x04),
    meaning: subtractProduct(signedHigh),
  },
  {
    mnemonic: 'msubu',
    title: 'Multiply and subtract, unsigned',
    description: 'Takes the unsigned product of `rs` and `rt` from the 64-bit number in HI and LO.',
    example: 'msubu $t0, $t1',
    operands: [rs, rt],
    encoding: special2(0x05),
    meaning: subtractProduct(unsignedHigh),
  },
  {
    mnemonic: 'mfhi',
    title: 'Move from HI',
    description: 'Copies HI, the remainder of a division or the upper half of a product, to `rd`.',
    example: 'mfhi $t0',
    operands: [rd],
    encoding: special(0x10),
    meaning: [set(rd, hi)],
  },
  {
    mnemonic: 'mflo',
    title: 'Move from LO',
    description: 'Copies LO, the quotient of a division or the lower half of a product, to `rd`.',
    example: 'mflo $t0',
    operands: [rd],
    encoding: special(0x12),
    meaning: [set(rd, lo)],
  },
  {
    mnemonic: 'mthi',
    title: 'Move to HI',
    description: 'Copies `rs` to HI.',
    example: 'mthi $t0',
    operands: [rs],
    encoding: special(0x11),
    meaning: [set(hi, rs)],
  },
  {
    mnemonic: 'mtlo',
    title: 'Move to LO',
    description: 'Copies `rs` to LO.',
    example: 'mtlo $t0',
    operands: [rs],
    encoding: special(0x13),
    meaning: [set(lo, rs)],
  },
];
