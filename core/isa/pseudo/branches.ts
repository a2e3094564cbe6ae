import { GNU, NO_DIALECT, NOT_MARS } from '../dialects';
import type { Parameter } from '../operands';
import { RA, ZERO } from '../registers';
import {
  type Argument,
  type Emitter,
  type ExtraForms,
  type Form,
  form,
  LABEL,
  type PseudoInstruction,
  RD,
  RS,
  RT,
  VALUE,
} from './form';
import { fitsSigned, inRegister, isMars, isRegister, loadWide, plus } from './values';

function equalityWithValue(mnemonic: string): ExtraForms {
  const expand: Form['expand'] = (out, rs, value, label) => {
    const pair = [inRegister(out, value), rs.value];
    out.emit(mnemonic, ...(out.options.expansions === 'gnu' ? pair.reverse() : pair), label);
  };
  const dialects = mnemonic.endsWith('l') ? NOT_MARS : undefined;
  return { mnemonic, forms: [form([RS, VALUE, LABEL], expand, dialects)] };
}

const codeHalf = (name: string): Parameter => ({ name, syntax: 'integer', range: [0, 1023] });

export const BRANCH_FORMS: ExtraForms[] = [
  ...['beq', 'bne', 'beql', 'bnel'].map(equalityWithValue),
  { mnemonic: 'j', forms: [form([RS], (out, rs) => out.emit('jr', rs), NOT_MARS)] },
  {
    mnemonic: 'jal',
    forms: [
      form([RS], (out, rs) => out.emit('jalr', RA, rs), NOT_MARS),
      form([RD, RS], (out, rd, rs) => out.emit('jalr', rd, rs), NOT_MARS),
    ],
  },
  {
    // GNU as splits the code in two fields, and puts a lone one in the upper.
    mnemonic: 'break',
    forms: [
      {
        ...form([codeHalf('code')], (out, code) => out.emit('break', code.value << 10)),
        overrides: ({ expansions }) => expansions === 'gnu',
      },
      form(
        [codeHalf('code'), codeHalf('subcode')],
        (out, upper, lower) => out.emit('break', (upper.value << 10) | lower.value),
        GNU,
      ),
    ],
  },
];

interface Ordering {
  name: string;
  relation: string;
  /** Whether the test is `other < rs` rather than `rs < other`. */
  swapped: boolean;
  /** Whether the branch is taken when the test fails. */
  inverted: boolean;
}

const ORDERINGS: Ordering[] = [
  { name: 'blt', relation: 'less than', swapped: false, inverted: false },
  { name: 'bge', relation: 'greater than or equal to', swapped: false, inverted: true },
  { name: 'bgt', relation: 'greater than', swapped: true, inverted: false },
  { name: 'ble', relation: 'less than or equal to', swapped: true, inverted: true },
];

/** Leaves the ordering's test in `$at`. Returns true if it left the opposite there instead. */
function test(
  out: Emitter,
  { swapped, inverted }: Ordering,
  unsigned: boolean,
  [rs, other]: [Argument, Argument],
): boolean {
  const at = out.scratch();
  const [less, lessThanImmediate] = unsigned ? ['sltu', 'sltiu'] : ['slt', 'slti'];
  if (!swapped && fitsSigned(other)) {
    out.emit(lessThanImmediate, at, rs, other);
    return false;
  }
  // Against a constant, `other < rs` is the opposite of `rs < other + 1`.
  if (swapped && !unsigned && other.origin === 'constant') {
    const next = plus(other, 1);
    if (!isMars(out) && fitsSigned(next)) {
      out.emit('slti', at, rs, next);
      return true;
    }
    if (isMars(out) && !fitsSigned(other)) {
      loadWide(out, at, next);
      out.emit('slt', at, rs, at);
      return true;
    }
    if (isMars(out) && inverted) {
      out.emit('addi', at, rs, -1);
      out.emit('slti', at, at, other);
      return true;
    }
  }
  const pair = [rs.value, inRegister(out, other)];
  out.emit(less, at, ...(swapped ? pair.reverse() : pair));
  return false;
}

function orderedBranch(ordering: Ordering, unsigned: boolean): PseudoInstruction {
  const mnemonic = ordering.name + (unsigned ? 'u' : '');
  const manner = unsigned ? 'unsigned' : 'signed';
  return {
    mnemonic,
    title: `Branch if ${ordering.relation.replace(/ to$/, '')}${unsigned ? ', unsigned' : ''}`,
    description:
      `Goes to \`label\` if \`rs\` is ${ordering.relation} the second operand, ` +
      `as ${manner} numbers.`,
    example: `${mnemonic} $t0, $t1, loop`,
    forms: [RT, VALUE].map((second) =>
      form([RS, second, LABEL], (out, rs, other, label) => {
        const isZero = other.value === 0 && (isRegister(other) || other.origin === 'constant');
        if (isZero && !unsigned && out.options.expansions === 'gnu') {
          return out.emit(`${ordering.name}z`, rs, label);
        }
        const opposite = test(out, ordering, unsigned, [rs, other]);
        out.emit(opposite === ordering.inverted ? 'bne' : 'beq', out.scratch(), ZERO, label);
      }),
    ),
  };
}

function zeroBranch(name: 'beq' | 'bne', relation: string, likely: boolean): PseudoInstruction {
  const suffix = likely ? 'l' : '';
  const mnemonic = `${name}z${suffix}`;
  return {
    mnemonic,
    title: `Branch if ${relation}${likely ? ', likely' : ''}`,
    description:
      `Goes to \`label\` if \`rs\` is ${relation}.` +
      (likely ? ' Its delay slot runs only if the branch is taken.' : ''),
    example: `${mnemonic} $t0, done`,
    forms: [
      form(
        [RS, LABEL],
        (out, rs, label) => out.emit(name + suffix, rs, ZERO, label),
        likely ? GNU : undefined,
      ),
    ],
  };
}

export const BRANCH_PSEUDOS: PseudoInstruction[] = [
  {
    mnemonic: 'b',
    title: 'Branch always',
    description: 'Goes to `label`, which must be within 128 KB. `j` reaches further.',
    example: 'b loop',
    forms: [
      form([LABEL], (out, label) => {
        if (out.options.expansions === 'gnu') out.emit('beq', ZERO, ZERO, label);
        else out.emit('bgez', ZERO, label);
      }),
    ],
  },
  {
    mnemonic: 'bal',
    title: 'Branch and link (call)',
    description: 'Puts the return address in `$ra` and goes to `label`, within 128 KB.',
    example: 'bal helper',
    forms: [form([LABEL], (out, label) => out.emit('bgezal', ZERO, label), NOT_MARS)],
  },
  {
    mnemonic: 'bgtzal',
    title: 'Call if greater than zero',
    description:
      'Goes to `label` if `rs` is positive. Taken or not, it puts the return address in `$ra`.',
    example: 'bgtzal $t0, helper',
    forms: [
      form(
        [RS, LABEL],
        (out, rs, label) => {
          const at = out.scratch();
          out.emit('slti', at, rs, 1);
          out.emit('subu', at, ZERO, at);
          out.emit('bgezal', at, label);
        },
        NO_DIALECT,
      ),
    ],
  },
  ...[false, true].flatMap((likely) => [
    zeroBranch('beq', 'zero', likely),
    zeroBranch('bne', 'not zero', likely),
  ]),
  ...ORDERINGS.flatMap((ordering) => [
    orderedBranch(ordering, false),
    orderedBranch(ordering, true),
  ]),
];
