import { GNU } from '../dialects';
import { cop1, cop1x, type Instruction } from '../instruction';
import { floatArithmetic, setFloat, squareRoot } from '../operations';
import type { FloatOperator, Real } from '../semantics';
import { type Precision, PRECISIONS } from './float-formats';

/** In the order of their function codes. */
const BASIC: [name: string, title: string, sign: string, operator: FloatOperator][] = [
  ['add', 'Add', '+', 'add'],
  ['sub', 'Subtract', '-', 'subtract'],
  ['mul', 'Multiply', '×', 'multiply'],
  ['div', 'Divide', '/', 'divide'],
];

function basicArithmetic(precision: Precision): Instruction[] {
  const { format, suffix, code, fd, fs, ft } = precision;
  return BASIC.map(([name, title, sign, operator], func) => ({
    mnemonic: `${name}.${suffix}`,
    title: `${title}, ${format} precision`,
    description: `Sets \`fd\` to \`fs\` ${sign} \`ft\`.`,
    example: `${name}.${suffix} $f0, $f2, $f4`,
    operands: [fd, fs, ft],
    encoding: cop1(code, func),
    meaning: [
      setFloat(fd.field, floatArithmetic(operator, precision.read(fs), precision.read(ft))),
    ],
  }));
}

function rootsAndReciprocals(precision: Precision): Instruction[] {
  const { format, suffix, code, fd, fs } = precision;
  const one: Real = { kind: 'floatConstant', format, value: 1 };
  const root = squareRoot(precision.read(fs));
  return [
    {
      mnemonic: `sqrt.${suffix}`,
      title: `Square root, ${format} precision`,
      description: 'Sets `fd` to the square root of `fs`, or to NaN if `fs` is negative.',
      example: `sqrt.${suffix} $f0, $f2`,
      operands: [fd, fs],
      encoding: cop1(code, 0x04),
      meaning: [setFloat(fd.field, root)],
    },
    {
      mnemonic: `recip.${suffix}`,
      title: `Reciprocal, ${format} precision`,
      description: 'Sets `fd` to 1 / `fs`.',
      example: `recip.${suffix} $f0, $f2`,
      operands: [fd, fs],
      encoding: cop1(code, 0x15),
      meaning: [setFloat(fd.field, floatArithmetic('divide', one, precision.read(fs)))],
      dialects: GNU,
    },
    {
      mnemonic: `rsqrt.${suffix}`,
      title: `Reciprocal square root, ${format} precision`,
      description: 'Sets `fd` to 1 divided by the square root of `fs`.',
      example: `rsqrt.${suffix} $f0, $f2`,
      operands: [fd, fs],
      encoding: cop1(code, 0x16),
      meaning: [setFloat(fd.field, floatArithmetic('divide', one, root))],
      dialects: GNU,
    },
  ];
}

const COMBINED = [
  { name: 'madd', operator: 'add', negated: false, func: 0x20, is: '`fs` × `ft` + `fr`' },
  { name: 'msub', operator: 'subtract', negated: false, func: 0x28, is: '`fs` × `ft` - `fr`' },
  { name: 'nmadd', operator: 'add', negated: true, func: 0x30, is: '-(`fs` × `ft` + `fr`)' },
  { name: 'nmsub', operator: 'subtract', negated: true, func: 0x38, is: '-(`fs` × `ft` - `fr`)' },
] as const;

function multiplyAndAdd(precision: Precision): Instruction[] {
  const { format, suffix, code, fd, fr, fs, ft } = precision;
  const product = floatArithmetic('multiply', precision.read(fs), precision.read(ft));
  return COMBINED.map(({ name, operator, negated, func, is }) => ({
    mnemonic: `${name}.${suffix}`,
    title: `${negated ? 'Negated multiply' : 'Multiply'} and ${operator}, ${format} precision`,
    description: `Sets \`fd\` to ${is}. The product is rounded first.`,
    example: `${name}.${suffix} $f0, $f2, $f4, $f6`,
    operands: [fd, fr, fs, ft],
    encoding: cop1x(func | (code & 7)),
    meaning: [
      setFloat(fd.field, floatArithmetic(operator, product, precision.read(fr)), { negated }),
    ],
    dialects: GNU,
  }));
}

export const FLOAT_ARITHMETIC: Instruction[] = PRECISIONS.flatMap((precision) => [
  ...basicArithmetic(precision),
  ...rootsAndReciprocals(precision),
  ...multiplyAndAdd(precision),
]);
