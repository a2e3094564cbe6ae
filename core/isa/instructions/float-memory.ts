import { GNU } from '../dialects';
import { cop1x, type Instruction, opcode } from '../instruction';
import { base, indexRegister, offset, pairs, singles } from '../operands';
import { add, load, set, store } from '../operations';

const address = add(base, offset);
const indexedAddress = add(base, indexRegister);

export const FLOAT_MEMORY: Instruction[] = [
  {
    mnemonic: 'lwc1',
    title: 'Load a single',
    description:
      'Sets `ft` to the 4 bytes at address `base` + `offset`, which must be a multiple of 4.',
    example: 'lwc1 $f0, 4($a0)',
    operands: [singles.ft, offset, base],
    encoding: opcode(0x31),
    meaning: [set(singles.ft, load('word', address))],
  },
  {
    mnemonic: 'swc1',
    title: 'Store a single',
    description:
      'Writes `ft` to the 4 bytes at address `base` + `offset`, which must be a multiple of 4.',
    example: 'swc1 $f0, 4($a0)',
    operands: [singles.ft, offset, base],
    encoding: opcode(0x39),
    meaning: [store('word', address, singles.ft)],
  },
  {
    mnemonic: 'ldc1',
    title: 'Load a double',
    description:
      'Sets `ft` and the register after it to the 8 bytes at address `base` + `offset`, which ' +
      'should be a multiple of 8.',
    example: 'ldc1 $f0, 8($a0)',
    operands: [pairs.ft, offset, base],
    encoding: opcode(0x35),
    meaning: [{ kind: 'loadDouble', index: pairs.ft.field, address }],
  },
  {
    mnemonic: 'sdc1',
    title: 'Store a double',
    description:
      'Writes `ft` and the register after it to the 8 bytes at address `base` + `offset`, ' +
      'which should be a multiple of 8.',
    example: 'sdc1 $f0, 8($a0)',
    operands: [pairs.ft, offset, base],
    encoding: opcode(0x3d),
    meaning: [{ kind: 'storeDouble', index: pairs.ft.field, address }],
  },
  {
    mnemonic: 'lwxc1',
    title: 'Load a single, indexed',
    description: 'Sets `fd` to the 4 bytes at address `base` + `index`.',
    example: 'lwxc1 $f0, $t0($a0)',
    operands: [singles.fd, indexRegister, base],
    encoding: cop1x(0x00),
    meaning: [set(singles.fd, load('word', indexedAddress))],
    dialects: GNU,
  },
  {
    mnemonic: 'swxc1',
    title: 'Store a single, indexed',
    description: 'Writes `fs` to the 4 bytes at address `base` + `index`.',
    example: 'swxc1 $f0, $t0($a0)',
    operands: [singles.fs, indexRegister, base],
    encoding: cop1x(0x08),
    meaning: [store('word', indexedAddress, singles.fs)],
    dialects: GNU,
  },
  {
    mnemonic: 'ldxc1',
    title: 'Load a double, indexed',
    description: 'Sets `fd` and the register after it to the 8 bytes at address `base` + `index`.',
    example: 'ldxc1 $f0, $t0($a0)',
    operands: [pairs.fd, indexRegister, base],
    encoding: cop1x(0x01),
    meaning: [{ kind: 'loadDouble', index: pairs.fd.field, address: indexedAddress }],
    dialects: GNU,
  },
  {
    mnemonic: 'sdxc1',
    title: 'Store a double, indexed',
    description: 'Writes `fs` and the register after it to the 8 bytes at `base` + `index`.',
    example: 'sdxc1 $f0, $t0($a0)',
    operands: [pairs.fs, indexRegister, base],
    encoding: cop1x(0x09),
    meaning: [{ kind: 'storeDouble', index: pairs.fs.field, address: indexedAddress }],
    dialects: GNU,
  },
];
