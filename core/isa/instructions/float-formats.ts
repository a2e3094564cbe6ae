import { type FloatOperands, pairs, type RegisterOperand, singles } from '../operands';
import { floatRegister } from '../operations';
import type { FloatFormat, Real } from '../semantics';

/** What differs between the `.s` and `.d` versions of an instruction. */
export interface Precision extends FloatOperands {
  format: FloatFormat;
  suffix: 's' | 'd';
  /** The `fmt` field of a COP1 instruction. */
  code: number;
  read(register: RegisterOperand): Real;
}

function precision(
  format: FloatFormat,
  suffix: Precision['suffix'],
  code: number,
  operands: FloatOperands,
): Precision {
  return { format, suffix, code, ...operands, read: ({ field }) => floatRegister(format, field) };
}

export const SINGLE = precision('single', 's', 0x10, singles);
export const DOUBLE = precision('double', 'd', 0x11, pairs);
export const PRECISIONS = [SINGLE, DOUBLE];
export const WORD_FORMAT_CODE = 0x14;
