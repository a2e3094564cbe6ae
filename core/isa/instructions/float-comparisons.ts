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

function describe({ less, equal, unordered, signals }: FloatRelation): string {
  const sign = less ? (equal ? '≤' : '<') : '=';
  const cases = [
    ...(less || equal ? [`\`fs\` ${sign} \`ft\``] : []),
    ...(unordered ? ['either operand is NaN'] : []),
  ];
  const outcome = cases.length > 0 ? `whether ${cases.join(' or ')}` : 'false';
  const signalling = signals ? ' A NaN operand counts as an invalid operation.' : '';
  return (
    `Sets condition code \`cc\` (0 if left out) to ${outcome}. ` +
    `Test it with \`bc1t\` or \`bc1f\`.${signalling}`
  );
}

function comparisons(precision: Precision): Instruction[] {
  const { format, suffix, fs, ft } = precision;
  const [left, right] = [precision.read(fs), precision.read(ft)];
  return NAMES.map((name, code) => {
    const relation = relationOf(code);
    return {
      mnemonic: `c.${name}.${suffix}`,
      title: `Compare, ${format} precision`,
      description: describe(relation),
      example: `c.${name}.${suffix} $f0, $f2`,
      operands: [comparedCondition, fs, ft],
      encoding: cop1(precision.code, 0x30 + code),
      meaning: [set(comparedCondition, { kind: 'compareFloats', relation, left, right })],
      dialects: KNOWN_TO_MARS.includes(name) ? undefined : NOT_MARS,
    };
  });
}

export const FLOAT_COMPARISONS: Instruction[] = PRECISIONS.flatMap(comparisons);
