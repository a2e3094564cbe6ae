import { type Instruction, opcode } from '../instruction';
import { base, offset, rt } from '../operands';
import {
  add,
  and,
  bigEndian,
  linkBit,
  load,
  not,
  or,
  select,
  set,
  shiftLeft,
  shiftRight,
  signExtendByte,
  signExtendHalf,
  store,
  subtract,
  when,
  xor,
} from '../operations';

const operands = [rt, offset, base];
const address = add(base, offset);

// The unaligned accesses shift by the number of bits on either side of the addressed byte.
const bitsBelow = shiftLeft(xor(and(address, 3), select(bigEndian, 3, 0)), 3);
const bitsAbove = subtract(24, bitsBelow);
const around = load('containingWord', address);

export const MEMORY: Instruction[] = [
  {
    mnemonic: 'lw',
    title: 'Load word',
    description:
      'Sets `rt` to the 4 bytes at address `base` + `offset`, which must be a multiple of 4.',
    example: 'lw $t0, 4($sp)',
    operands,
    encoding: opcode(0x23),
    meaning: [set(rt, load('word', address))],
  },
  {
    mnemonic: 'lh',
    title: 'Load halfword',
    description:
      'Sets `rt` to the signed 2 bytes at address `base` + `offset`, which must be even.',
    example: 'lh $t0, 2($a0)',
    operands,
    encoding: opcode(0x21),
    meaning: [set(rt, signExtendHalf(load('half', address)))],
  },
  {
    mnemonic: 'lhu',
    title: 'Load halfword, unsigned',
    description:
      'Sets `rt` to the unsigned 2 bytes at address `base` + `offset`, which must be even.',
    example: 'lhu $t0, 2($a0)',
    operands,
    encoding: opcode(0x25),
    meaning: [set(rt, load('half', address))],
  },
  {
    mnemonic: 'lb',
    title: 'Load byte',
    description: 'Sets `rt` to the byte at address `base` + `offset`, from -128 to 127.',
    example: 'lb $t0, 0($a0)',
    operands,
    encoding: opcode(0x20),
    meaning: [set(rt, signExtendByte(load('byte', address)))],
  },
  {
    mnemonic: 'lbu',
    title: 'Load byte, unsigned',
    description: 'Sets `rt` to the byte at address `base` + `offset`, from 0 to 255.',
    example: 'lbu $t0, 0($a0)',
    operands,
    encoding: opcode(0x24),
    meaning: [set(rt, load('byte', address))],
  },
  {
    mnemonic: 'sw',
    title: 'Store word',
    description:
      'Writes `rt` to the 4 bytes at address `base` + `offset`, which must be a multiple of 4.',
    example: 'sw $ra, 4($sp)',
    operands,
    encoding: opcode(0x2b),
    meaning: [store('word', address, rt)],
  },
  {
    mnemonic: 'sh',
    title: 'Store halfword',
    description: 'Writes the low 2 bytes of `rt` at address `base` + `offset`, which must be even.',
    example: 'sh $t0, 2($a0)',
    operands,
    encoding: opcode(0x29),
    meaning: [store('half', address, rt)],
  },
  {
    mnemonic: 'sb',
    title: 'Store byte',
    description: 'Writes the low byte of `rt` at address `base` + `offset`.',
    example: 'sb $t0, 0($a0)',
    operands,
    encoding: opcode(0x28),
    meaning: [store('byte', address, rt)],
  },
  {
    mnemonic: 'lwl',
    title: 'Load word left',
    description:
      'Loads the upper part of an unaligned word into `rt`, given the address of its most ' +
      'significant byte. `lwr` loads the rest.',
    example: 'lwl $t0, 3($a0)',
    operands,
    encoding: opcode(0x22),
    meaning: [set(rt, or(shiftLeft(around, bitsAbove), and(rt, not(shiftLeft(-1, bitsAbove)))))],
  },
  {
    mnemonic: 'lwr',
    title: 'Load word right',
    description:
      'Loads the lower part of an unaligned word into `rt`, given the address of its least ' +
      'significant byte. `lwl` loads the rest.',
    example: 'lwr $t0, 0($a0)',
    operands,
    encoding: opcode(0x26),
    meaning: [set(rt, or(shiftRight(around, bitsBelow), and(rt, not(shiftRight(-1, bitsBelow)))))],
  },
  {
    mnemonic: 'swl',
    title: 'Store word left',
    description:
      'Stores the upper part of `rt` into an unaligned word, given the address of its most ' +
      'significant byte. `swr` stores the rest.',
    example: 'swl $t0, 3($a0)',
    operands,
    encoding: opcode(0x2a),
    meaning: [
      store('containingWord', address, shiftRight(rt, bitsAbove), shiftRight(-1, bitsAbove)),
    ],
  },
  {
    mnemonic: 'swr',
    title: 'Store word right',
    description:
      'Stores the lower part of `rt` into an unaligned word, given the address of its least ' +
      'significant byte. `swl` stores the rest.',
    example: 'swr $t0, 0($a0)',
    operands,
    encoding: opcode(0x2e),
    meaning: [store('containingWord', address, shiftLeft(rt, bitsBelow), shiftLeft(-1, bitsBelow))],
  },
  {
    mnemonic: 'll',
    title: 'Load linked',
    description: 'Loads a word like `lw`, and begins an atomic update that `sc` completes.',
    example: 'll $t0, 0($a0)',
    operands,
    encoding: opcode(0x30),
    meaning: [set(rt, load('word', address)), set(linkBit, 1)],
  },
  {
    mnemonic: 'sc',
    title: 'Store conditional',
    description:
      'Stores `rt` like `sw` and sets it to 1, unless an exception handler has run since the ' +
      'last `ll`. Then it stores nothing and sets `rt` to 0.',
    example: 'sc $t0, 0($a0)',
    operands,
    encoding: opcode(0x38),
    meaning: [when(linkBit, store('word', address, rt)), set(rt, linkBit)],
  },
];
