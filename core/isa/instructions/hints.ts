import { GNU, NOT_MARS } from '../dialects';
import { cop1x, type Instruction, opcode, regimm, special } from '../instruction';
import { base, field, indexRegister, integer, offset, optional } from '../operands';

/** Instructions that change nothing on one processor without caches. */
export const HINTS: Instruction[] = [
  {
    mnemonic: 'nop',
    title: 'No operation',
    description: 'Does nothing. It is the usual filler for a delay slot.',
    example: 'nop',
    operands: [],
    encoding: 0,
    meaning: [],
    aliasOf: 'sll',
  },
  {
    mnemonic: 'ssnop',
    title: 'Superscalar no operation',
    description:
      'Does nothing, and takes a whole cycle on a processor that issues several at once.',
    example: 'ssnop',
    operands: [],
    encoding: 1 << 6,
    meaning: [],
    dialects: NOT_MARS,
  },
  {
    mnemonic: 'ehb',
    title: 'Execution hazard barrier',
    description: 'Waits until earlier changes to CP0 have taken effect. Here they always have.',
    example: 'ehb',
    operands: [],
    encoding: 3 << 6,
    meaning: [],
    dialects: GNU,
  },
  {
    mnemonic: 'pause',
    title: 'Pause in a spin loop',
    description:
      'Lets other processors work while this one waits for a lock. Here it does nothing.',
    example: 'pause',
    operands: [],
    encoding: 5 << 6,
    meaning: [],
    dialects: GNU,
  },
  {
    mnemonic: 'sync',
    title: 'Order memory accesses',
    description: 'Finishes earlier loads and stores before later ones. Here they always are.',
    example: 'sync',
    operands: [optional(integer(field('type', 6, 5)))],
    encoding: special(0x0f),
    meaning: [],
    dialects: NOT_MARS,
  },
  {
    mnemonic: 'synci',
    title: 'Make written code visible',
    description:
      'Brings the instruction cache up to date at an address. Here stores to code always take ' +
      'effect at once.',
    example: 'synci 0($a0)',
    operands: [offset, base],
    encoding: regimm(0x1f),
    meaning: [],
    dialects: GNU,
  },
  {
    mnemonic: 'cache',
    title: 'Cache operation',
    description:
      'Invalidates or writes back a cache line, in kernel mode. Here memory is always up to date.',
    example: 'cache 1, 0($a0)',
    operands: [integer(field('operation', 16, 5)), offset, base],
    encoding: opcode(0x2f),
    meaning: [],
    dialects: NOT_MARS,
  },
  {
    mnemonic: 'pref',
    title: 'Prefetch',
    description: 'Says that the data at an address is needed soon. It never raises an exception.',
    example: 'pref 0, 64($a0)',
    operands: [integer(field('hint', 16, 5)), offset, base],
    encoding: opcode(0x33),
    meaning: [],
    dialects: NOT_MARS,
  },
  {
    mnemonic: 'prefx',
    title: 'Prefetch, indexed',
    description: 'Says that the data at address `base` + `index` is needed soon.',
    example: 'prefx 0, $t0($a0)',
    operands: [integer(field('hint', 11, 5)), indexRegister, base],
    encoding: cop1x(0x0f),
    meaning: [],
    dialects: GNU,
  },
];
