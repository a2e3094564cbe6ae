import { GNU, NOT_MARS } from '../dialects';
import { cop1, type Instruction } from '../instruction';
import { controlRegister, pairs, rt, singles, movedCondition } from '../operands';
import { and, control, equal, fpr, notEqual, or, set, when, xor } from '../operations';
import type { Effect } from '../semantics';
import { type Precision, PRECISIONS } from './float-formats';

function copy({ format, fd, fs }: Precision, sign: 'keep' | 'clear' | 'flip' = 'keep'): Effect {
  if (format === 'double') return { kind: 'copyDouble', index: fd.field, from: fs.field, sign };
  return set(fd, { keep: fs, clear: and(fs, 0x7fffffff), flip: xor(fs, 0x80000000) }[sign]);
}

const COPIES = [
  { name: 'abs', func: 0x05, sign: 'clear', title: 'Absolute value', is: '`fs` without its sign' },
  { name: 'mov', func: 0x06, sign: 'keep', title: 'Move', is: '`fs`' },
  { name: 'neg', func: 0x07, sign: 'flip', title: 'Negate', is: '`fs` with the opposite sign' },
] as const;

const CONDITIONAL_COPIES = [
  {
    name: 'movf',
    bits: 0x11,
    tested: movedCondition,
    condition: equal(movedCondition, 0),
    title: 'Move if a condition is false',
    movesIf: 'condition code `cc` (0 if left out) is false',
    exampleOperand: '0',
  },
  {
    name: 'movt',
    bits: 0x11 | (1 << 16),
    tested: movedCondition,
    condition: movedCondition,
    title: 'Move if a condition is true',
    movesIf: 'condition code `cc` (0 if left out) is true',
    exampleOperand: '0',
  },
  {
    name: 'movz',
    bits: 0x12,
    tested: rt,
    condition: equal(rt, 0),
    title: 'Move if zero',
    movesIf: 'the general register `rt` is 0',
    exampleOperand: '$t0',
  },
  {
    name: 'movn',
    bits: 0x13,
    tested: rt,
    condition: notEqual(rt, 0),
    title: 'Move if not zero',
    movesIf: 'the general register `rt` is not 0',
    exampleOperand: '$t0',
  },
];

function copies(precision: Precision): Instruction[] {
  const { format, suffix, code, fd, fs } = precision;
  return [
    ...COPIES.map(({ name, func, sign, title, is }) => ({
      mnemonic: `${name}.${suffix}`,
      title: `${title}, ${format} precision`,
      description: `Sets \`fd\` to ${is}.`,
      example: `${name}.${suffix} $f0, $f2`,
      operands: [fd, fs],
      encoding: cop1(code, func),
      meaning: [copy(precision, sign)],
    })),
    ...CONDITIONAL_COPIES.map((move) => ({
      mnemonic: `${move.name}.${suffix}`,
      title: `${move.title}, ${format} precision`,
      description: `Copies \`fs\` to \`fd\` if ${move.movesIf}.`,
      example: `${move.name}.${suffix} $f0, $f2, ${move.exampleOperand}`,
      operands: [fd, fs, move.tested],
      encoding: cop1(code, move.bits),
      meaning: [when(move.condition, copy(precision))],
    })),
  ];
}

const upperHalf = fpr(or(pairs.fs.field, 1));
const fpuControl = control('fpu', controlRegister.field);

export const FLOAT_MOVES: Instruction[] = [
  ...PRECISIONS.flatMap(copies),
  {
    mnemonic: 'mfc1',
    title: 'Move from the FPU',
    description: 'Copies the 32 bits of `fs` to `rt`, without converting them.',
    example: 'mfc1 $t0, $f0',
    operands: [rt, singles.fs],
    encoding: cop1(0x00),
    meaning: [set(rt, singles.fs)],
  },
  {
    mnemonic: 'mtc1',
    title: 'Move to the FPU',
    description:
      'Copies the 32 bits of `rt` to `fs`, without converting them. The destination comes second.',
    example: 'mtc1 $t0, $f0',
    operands: [rt, singles.fs],
    encoding: cop1(0x04),
    meaning: [set(singles.fs, rt)],
  },
  {
    mnemonic: 'mfhc1',
    title: 'Move from the upper half of a double',
    description: 'Copies the upper 32 bits of the double in `fs` to `rt`.',
    example: 'mfhc1 $t0, $f0',
    operands: [rt, pairs.fs],
    encoding: cop1(0x03),
    meaning: [set(rt, upperHalf)],
    dialects: GNU,
  },
  {
    mnemonic: 'mthc1',
    title: 'Move to the upper half of a double',
    description: 'Copies `rt` to the upper 32 bits of the double in `fs`.',
    example: 'mthc1 $t0, $f0',
    operands: [rt, pairs.fs],
    encoding: cop1(0x07),
    meaning: [set(upperHalf, rt)],
    dialects: GNU,
  },
  {
    mnemonic: 'cfc1',
    title: 'Read an FPU control register',
    description:
      'Copies an FPU control register to `rt`. `$31` is FCSR, which holds the rounding mode, ' +
      'the exception flags and the condition codes.',
    example: 'cfc1 $t0, $31',
    operands: [rt, controlRegister],
    encoding: cop1(0x02),
    meaning: [set(rt, fpuControl)],
    dialects: NOT_MARS,
  },
  {
    mnemonic: 'ctc1',
    title: 'Write an FPU control register',
    description:
      'Copies `rt` to an FPU control register. The low two bits of `$31`, FCSR, choose the ' +
      'rounding: 0 to nearest, 1 towards zero, 2 up, 3 down.',
    example: 'ctc1 $t0, $31',
    operands: [rt, controlRegister],
    encoding: cop1(0x06),
    meaning: [set(fpuControl, rt)],
    dialects: NOT_MARS,
  },
];
