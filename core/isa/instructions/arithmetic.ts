import { type Instruction, opcode, special } from '../instruction';
import { rd, rs, rt, signedImmediate } from '../operands';
import {
  add,
  addTrapping,
  less,
  lessUnsigned,
  set,
  subtract,
  subtractTrapping,
} from '../operations';

export const ARITHMETIC: Instruction[] = [
  {
    mnemonic: 'add',
    title: 'Add',
    description:
      'Sets `rd` to `rs` + `rt`. A sum that does not fit in 32 signed bits raises an overflow ' +
      'exception and leaves `rd` as it was.',
    example: 'add $t0, $t1, $t2',
    operands: [rd, rs, rt],
    encoding: special(0x20),
    meaning: [set(rd, addTrapping(rs, rt))],
  },
  {
    mnemonic: 'addu',
    title: 'Add without overflow',
    description:
      'Sets `rd` to `rs` + `rt`, wrapping around at 32 bits. It is right for signed and unsigned ' +
      'numbers alike.',
    example: 'addu $t0, $t1, $t2',
    operands: [rd, rs, rt],
    encoding: special(0x21),
    meaning: [set(rd, add(rs, rt))],
  },
  {
    mnemonic: 'addi',
    title: 'Add immediate',
    description:
      'Sets `rt` to `rs` plus a constant, which may be negative. A sum that does not fit in 32 ' +
      'signed bits raises an overflow exception.',
    example: 'addi $t0, $t0, -1',
    operands: [rt, rs, signedImmediate],
    encoding: opcode(0x08),
    meaning: [set(rt, addTrapping(rs, signedImmediate))],
  },
  {
    mnemonic: 'addiu',
    title: 'Add immediate without overflow',
    description:
      'Sets `rt` to `rs` plus a constant, wrapping around at 32 bits. Despite the `u`, the ' +
      'constant is signed.',
    example: 'addiu $sp, $sp, -8',
    operands: [rt, rs, signedImmediate],
    encoding: opcode(0x09),
    meaning: [set(rt, add(rs, signedImmediate))],
  },
  {
    mnemonic: 'sub',
    title: 'Subtract',
    description:
      'Sets `rd` to `rs` - `rt`. A difference that does not fit in 32 signed bits raises an ' +
      'overflow exception and leaves `rd` as it was.',
    example: 'sub $t0, $t1, $t2',
    operands: [rd, rs, rt],
    encoding: special(0x22),
    meaning: [set(rd, subtractTrapping(rs, rt))],
  },
  {
    mnemonic: 'subu',
    title: 'Subtract without overflow',
    description: 'Sets `rd` to `rs` - `rt`, wrapping around at 32 bits.',
    example: 'subu $t0, $t1, $t2',
    operands: [rd, rs, rt],
    encoding: special(0x23),
    meaning: [set(rd, subtract(rs, rt))],
  },
  {
    mnemonic: 'slt',
    title: 'Set if less than',
    description: 'Sets `rd` to 1 if `rs` < `rt` as signed numbers, and to 0 otherwise.',
    example: 'slt $t0, $t1, $t2',
    operands: [rd, rs, rt],
    encoding: special(0x2a),
    meaning: [set(rd, less(rs, rt))],
  },
  {
    mnemonic: 'sltu',
    title: 'Set if less than, unsigned',
    description: 'Sets `rd` to 1 if `rs` < `rt` as unsigned numbers, and to 0 otherwise.',
    example: 'sltu $t0, $t1, $t2',
    operands: [rd, rs, rt],
    encoding: special(0x2b),
    meaning: [set(rd, lessUnsigned(rs, rt))],
  },
  {
    mnemonic: 'slti',
    title: 'Set if less than immediate',
    description: 'Sets `rt` to 1 if `rs` is less than a constant as signed numbers, else to 0.',
    example: 'slti $t0, $t1, 10',
    operands: [rt, rs, signedImmediate],
    encoding: opcode(0x0a),
    meaning: [set(rt, less(rs, signedImmediate))],
  },
  {
    mnemonic: 'sltiu',
    title: 'Set if less than immediate, unsigned',
    description:
      'Sets `rt` to 1 if `rs` is less than a constant as unsigned numbers, else to 0. The ' +
      'constant is sign-extended first, so -1 means 0xffffffff.',
    example: 'sltiu $t0, $t1, 10',
    operands: [rt, rs, signedImmediate],
    encoding: opcode(0x0b),
    meaning: [set(rt, lessUnsigned(rs, signedImmediate))],
  },
];
