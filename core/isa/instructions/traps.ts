import { GNU, NOT_SPIM } from '../dialects';
import { type Instruction, regimm, special } from '../instruction';
import { field, integer, optional, rs, rt, signedImmediate } from '../operands';
import {
  act,
  type BinaryOperation,
  equal,
  greaterOrEqual,
  greaterOrEqualUnsigned,
  less,
  lessUnsigned,
  notEqual,
  raise,
  when,
} from '../operations';

const trapCode = integer(field('code', 6, 10));
export const breakCode = integer(field('code', 6, 20));

type Condition = [
  withRegister: string,
  withImmediate: string,
  relation: string,
  test: BinaryOperation,
];

/** In the order of their function codes. */
const CONDITIONS: (Condition | undefined)[] = [
  ['tge', 'tgei', 'at least', greaterOrEqual],
  ['tgeu', 'tgeiu', 'at least (unsigned)', greaterOrEqualUnsigned],
  ['tlt', 'tlti', 'less than', less],
  ['tltu', 'tltiu', 'less than (unsigned)', lessUnsigned],
  ['teq', 'teqi', 'equal to', equal],
  undefined,
  ['tne', 'tnei', 'different from', notEqual],
];

function trapsOn(condition: Condition | undefined, code: number): Instruction[] {
  if (!condition) return [];
  const [withRegister, withImmediate, relation, test] = condition;
  return [
    {
      mnemonic: withRegister,
      title: `Trap if ${relation} a register`,
      description: `Raises a trap exception if \`rs\` is ${relation} \`rt\`.`,
      example: `${withRegister} $t0, $t1`,
      operands: [rs, rt, optional(trapCode, { writtenIn: GNU })],
      encoding: special(0x30 + code),
      meaning: [when(test(rs, rt), raise('Tr'))],
      guardCode: test === equal ? trapCode.field : undefined,
    },
    {
      mnemonic: withImmediate,
      title: `Trap if ${relation} an immediate`,
      description: `Raises a trap exception if \`rs\` is ${relation} a sign-extended constant.`,
      example: `${withImmediate} $t0, 10`,
      operands: [rs, signedImmediate],
      encoding: regimm(0x08 + code),
      meaning: [when(test(rs, signedImmediate), raise('Tr'))],
    },
  ];
}

export const TRAPS: Instruction[] = [
  {
    mnemonic: 'syscall',
    title: 'System call',
    description:
      'Asks for a service such as printing, reading or exiting. Put the number of the service ' +
      'in `$v0` and its arguments in `$a0` to `$a3` first.',
    example: 'syscall',
    operands: [optional(breakCode, { writtenIn: GNU })],
    encoding: special(0x0c),
    meaning: [act('systemCall')],
  },
  {
    mnemonic: 'break',
    title: 'Breakpoint exception',
    description: 'Raises a breakpoint exception, which ends a program that has no handler.',
    example: 'break',
    operands: [optional(breakCode, { omittedIn: NOT_SPIM })],
    encoding: special(0x0d),
    meaning: [raise('Bp')],
    guardCode: field('code', 16, 10),
  },
  ...CONDITIONS.flatMap(trapsOn),
];
