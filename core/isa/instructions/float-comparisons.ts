import { NOT_MARS } from '../dialects';
import { cop1, type Instruction } from '../instruction';
import { comparedCondition } from '../operands';
import { set } from '../operations';
import type { FloatRelation } from '../semantics';
import { type Precision, PRECISIONS } from './float-formats';

/** In the order of their codes, whose four bits are the relation. */
const NAMES = 'f un eq ueq olt ult ole ule sf ngle seq ngl lt nge le ngt'.split(' ');
const KNOWN_TO_MARS = ['eq', 'lt', 'le'];

function relationOf(code: number): FloatRelation {
  return {
    unordered: (code & 1) !== 0,
    equal: (code & 2) !== 0,
    less: (code & 4) !== 0,
    signals: (code & 8) !== 0,
  };
}

/** By code, like `NAMES`. Each is whole, since it is also the key of its translations. */
const DESCRIPTIONS = [
  'Sets condition code `cc` (0 if left out) to false. Test it with `bc1t` or `bc1f`.',
  'Sets condition code `cc` (0 if left out) to whether either operand is NaN. Test it with `bc1t` or `bc1f`.',
  'Sets condition code `cc` (0 if left out) to whether `fs` = `ft`. Test it with `bc1t` or `bc1f`.',
  'Sets condition code `cc` (0 if left out) to whether `fs` = `ft` or either operand is NaN. Test it with `bc1t` or `bc1f`.',
  'Sets condition code `cc` (0 if left out) to whether `fs` < `ft`. Test it with `bc1t` or `bc1f`.',
  'Sets condition code `cc` (0 if left out) to whether `fs` < `ft` or either operand is NaN. Test it with `bc1t` or `bc1f`.',
  'Sets condition code `cc` (0 if left out) to whether `fs` ≤ `ft`. Test it with `bc1t` or `bc1f`.',
  'Sets condition code `cc` (0 if left out) to whether `fs` ≤ `ft` or either operand is NaN. Test it with `bc1t` or `bc1f`.',
  'Sets condition code `cc` (0 if left out) to false. Test it with `bc1t` or `bc1f`. A NaN operand counts as an invalid operation.',
  'Sets condition code `cc` (0 if left out) to whether either operand is NaN. Test it with `bc1t` or `bc1f`. A NaN operand counts as an invalid operation.',
  'Sets condition code `cc` (0 if left out) to whether `fs` = `ft`. Test it with `bc1t` or `bc1f`. A NaN operand counts as an invalid operation.',
  'Sets condition code `cc` (0 if left out) to whether `fs` = `ft` or either operand is NaN. Test it with `bc1t` or `bc1f`. A NaN operand counts as an invalid operation.',
  'Sets condition code `cc` (0 if left out) to whether `fs` < `ft`. Test it with `bc1t` or `bc1f`. A NaN operand counts as an invalid operation.',
  'Sets condition code `cc` (0 if left out) to whether `fs` < `ft` or either operand is NaN. Test it with `bc1t` or `bc1f`. A NaN operand counts as an invalid operation.',
  'Sets condition code `cc` (0 if left out) to whether `fs` ≤ `ft`. Test it with `bc1t` or `bc1f`. A NaN operand counts as an invalid operation.',
  'Sets condition code `cc` (0 if left out) to whether `fs` ≤ `ft` or either operand is NaN. Test it with `bc1t` or `bc1f`. A NaN operand counts as an invalid operation.',
];

function comparisons(precision: Precision): Instruction[] {
  const { format, suffix, fs, ft } = precision;
  const [left, right] = [precision.read(fs), precision.read(ft)];
  return NAMES.map((name, code) => {
    const relation = relationOf(code);
    return {
      mnemonic: `c.${name}.${suffix}`,
      title: format === 'single' ? 'Compare, single precision' : 'Compare, double precision',
      description: DESCRIPTIONS[code] ?? '',
      example: `c.${name}.${suffix} $f0, $f2`,
      operands: [comparedCondition, fs, ft],
      encoding: cop1(precision.code, 0x30 + code),
      meaning: [set(comparedCondition, { kind: 'compareFloats', relation, left, right })],
      dialects: KNOWN_TO_MARS.includes(name) ? undefined : NOT_MARS,
    };
  });
}

export const FLOAT_COMPARISONS: Instruction[] = PRECISIONS.flatMap(comparisons);
