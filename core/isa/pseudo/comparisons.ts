import { ZERO } from '../registers';
import { type Emitter, type Form, type PseudoInstruction, registerOrValue } from './form';
import { inRegister, isMars } from './values';

/** Turns 1 into 0 and 0 into 1. */
function invert(out: Emitter, register: number): void {
  if (!isMars(out)) return out.emit('xori', register, register, 1);
  out.emit('ori', out.scratch(), ZERO, 1);
  out.emit('subu', register, out.scratch(), register);
}

function comparison(
  mnemonic: string,
  relation: string,
  manner: string,
  expand: Form['expand'],
): PseudoInstruction {
  return {
    mnemonic,
    title: `Set if ${relation}${manner}`,
    description: `Sets \`rd\` to 1 if \`rs\` is ${relation} the last operand${manner}, else to 0.`,
    example: `${mnemonic} $t0, $t1, $t2`,
    forms: registerOrValue(expand),
  };
}

/** Each is `slt` with the operands swapped, the result inverted, or both. */
const ORDERINGS = [
  { name: 'sge', relation: 'greater than or equal to', swapped: false, inverted: true },
  { name: 'sgt', relation: 'greater than', swapped: true, inverted: false },
  { name: 'sle', relation: 'less than or equal to', swapped: true, inverted: true },
];

export const COMPARISON_PSEUDOS: PseudoInstruction[] = [
  comparison('seq', 'equal to', '', (out, rd, rs, other) => {
    out.emit('subu', rd, rs, inRegister(out, other));
    if (!isMars(out)) return out.emit('sltiu', rd, rd, 1);
    out.emit('ori', out.scratch(), ZERO, 1);
    out.emit('sltu', rd, rd, out.scratch());
  }),
  comparison('sne', 'different from', '', (out, rd, rs, other) => {
    out.emit('subu', rd, rs, inRegister(out, other));
    out.emit('sltu', rd, ZERO, rd);
  }),
  ...ORDERINGS.flatMap(({ name, relation, swapped, inverted }) =>
    ['', 'u'].map((suffix) =>
      comparison(name + suffix, relation, suffix && ' (unsigned)', (out, rd, rs, other) => {
        const pair = [rs.value, inRegister(out, other)];
        out.emit(`slt${suffix}`, rd, ...(swapped ? pair.reverse() : pair));
        if (inverted) invert(out, rd.value);
      }),
    ),
  ),
];
