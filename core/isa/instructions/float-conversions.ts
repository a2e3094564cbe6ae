import { cop1, type Instruction } from '../instruction';
import { singles } from '../operands';
import { set, setFloat } from '../operations';
import type { Rounding } from '../semantics';
import { DOUBLE, type Precision, SINGLE, WORD_FORMAT_CODE } from './float-formats';

const TO_WORD: [name: string, func: number, rounding: Rounding, how: string][] = [
  ['round', 0x0c, 'nearest', 'to the nearest, with halves going to the even one'],
  ['trunc', 0x0d, 'zero', 'towards zero'],
  ['ceil', 0x0e, 'up', 'up'],
  ['floor', 0x0f, 'down', 'down'],
  ['cvt', 0x24, 'current', 'as FCSR says (towards zero by default in MARS and SPIM)'],
];

function conversions(precision: Precision, other: Precision, func: number): Instruction[] {
  const { format, suffix, fd } = precision;
  return [
    ...TO_WORD.map(([name, toWordFunc, rounding, how]): Instruction => ({
      mnemonic: `${name}.w.${suffix}`,
      title: `Convert a ${format} to an integer`,
      description:
        `Sets \`fd\` to \`fs\` as a 32-bit integer, rounded ${how}. ` +
        '`mfc1` moves the result to a general register.',
      example: `${name}.w.${suffix} $f0, $f2`,
      operands: [singles.fd, precision.fs],
      encoding: cop1(precision.code, toWordFunc),
      meaning: [
        set(singles.fd, { kind: 'floatToWord', rounding, operand: precision.read(precision.fs) }),
      ],
    })),
    {
      mnemonic: `cvt.${suffix}.w`,
      title: `Convert an integer to a ${format}`,
      description:
        `Sets \`fd\` to the integer in \`fs\` as a ${format}-precision number. ` +
        '`mtc1` brings the integer from a general register.',
      example: `cvt.${suffix}.w $f0, $f2`,
      operands: [fd, singles.fs],
      encoding: cop1(WORD_FORMAT_CODE, func),
      meaning: [setFloat(fd.field, { kind: 'wordToFloat', format, operand: singles.fs })],
    },
    {
      mnemonic: `cvt.${suffix}.${other.suffix}`,
      title: `Convert a ${other.format} to a ${format}`,
      description: `Sets \`fd\` to the ${other.format} in \`fs\` as a ${format}-precision number.`,
      example: `cvt.${suffix}.${other.suffix} $f0, $f2`,
      operands: [fd, other.fs],
      encoding: cop1(other.code, func),
      meaning: [
        setFloat(fd.field, { kind: 'convertFloat', format, operand: other.read(other.fs) }),
      ],
    },
  ];
}

export const FLOAT_CONVERSIONS: Instruction[] = [
  ...conversions(SINGLE, DOUBLE, 0x20),
  ...conversions(DOUBLE, SINGLE, 0x21),
];
