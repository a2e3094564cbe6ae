import type { Dialects } from './dialects';
import type { Operand } from './operands';
import type { Effect, Field } from './semantics';

/** What a hover says about an entry of any table. Descriptions are Markdown. */
export interface Documented {
  title: string;
  description: string;
  example: string;
}

export interface Instruction extends Documented {
  mnemonic: string;
  operands: readonly Operand[];
  /** A condition on the operands' values together, and the message for breaking it. */
  rule?: { holds(values: readonly number[]): boolean; broken: 'bit-field-too-wide' };
  /** The instruction word with every operand's field zero. */
  encoding: number;
  /** Bits outside the operands' fields that the decoder does not look at. */
  ignoredBits?: number;
  meaning: readonly Effect[];
  /** The assemblers that know it, if not all of them do. */
  dialects?: Dialects;
  /** Set if SPIM lets a label have this name, as it does for no other mnemonic. */
  isLabelInSpim?: true;
  /** The instruction that this is one case of, if a list that allows that one allows this too. */
  aliasOf?: string;
  /** The bits in which a compiler says which guard has failed. */
  guardCode?: Field;
}

export function opcode(primary: number): number {
  return primary << 26;
}

export function special(func: number): number {
  return opcode(0x00) | func;
}

export function special2(func: number): number {
  return opcode(0x1c) | func;
}

export function special3(func: number): number {
  return opcode(0x1f) | func;
}

export function regimm(func: number): number {
  return opcode(0x01) | (func << 16);
}

export function cop0(group: number, func = 0): number {
  return opcode(0x10) | (group << 21) | func;
}

export function cop1(group: number, func = 0): number {
  return opcode(0x11) | (group << 21) | func;
}

export function cop1x(func: number): number {
  return opcode(0x13) | func;
}
