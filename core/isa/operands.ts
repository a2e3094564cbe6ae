import { signExtend } from '../base/numbers';
import { ALL_DIALECTS, type Dialects, GNU, MARS } from './dialects';
import type { Field, RegisterRef } from './semantics';

/** What the programmer writes in an operand's position. */
export type OperandSyntax =
  | 'gpr'
  /** A general register in parentheses. */
  | 'base'
  | 'fpr'
  /** The even register of a pair that holds a double. */
  | 'fprPair'
  /** A control register, written as `$12`. */
  | 'control'
  | 'condition'
  | 'integer'
  | 'real'
  | 'branchTarget'
  | 'jumpTarget';

export function isTarget(syntax: OperandSyntax | undefined): boolean {
  return syntax === 'branchTarget' || syntax === 'jumpTarget';
}

export interface Parameter {
  name: string;
  syntax: OperandSyntax;
  /** The values that an integer may take. Without it, any 32 bits. */
  range?: readonly [min: number, max: number];
}

/** A parameter of a machine instruction, which knows its place in the word. */
export interface Operand extends Parameter {
  field: Field;
  /** The operand's bits, in place. `previous` is the value of the operand before it. */
  encode(value: number, address: number, previous: number): number;
  decode(word: number, address: number): number;
  /** Present if the operand may be left out. */
  optional?: { value: number; writtenIn: Dialects; omittedIn: Dialects };
}

export function field(name: string, shift: number, bits: number, signed = false): Field {
  return { kind: 'field', name, shift, bits, signed };
}

export function readField({ shift, bits, signed }: Field, word: number): number {
  return signed ? signExtend(word >> shift, bits) : (word >>> shift) & ((1 << bits) - 1);
}

export function placeInField({ shift, bits }: Field, value: number): number {
  return (value & ((1 << bits) - 1)) << shift;
}

function operand(syntax: OperandSyntax, bits: Field): Operand {
  return {
    name: bits.name,
    syntax,
    field: bits,
    encode: (value) => placeInField(bits, value),
    decode: (word) => readField(bits, word),
  };
}

/** A register operand, which in a meaning stands for the register itself. */
export type RegisterOperand = Operand & RegisterRef;

function general(name: string, shift: number, syntax: OperandSyntax = 'gpr'): RegisterOperand {
  const index = field(name, shift, 5);
  return { ...operand(syntax, index), kind: 'gpr', index };
}

function float(name: string, shift: number, syntax: OperandSyntax): RegisterOperand {
  const index = field(name, shift, 5);
  return { ...operand(syntax, index), kind: 'fpr', index };
}

function condition(shift: number): RegisterOperand {
  const index = field('cc', shift, 3);
  return { ...operand('condition', index), kind: 'condition', index };
}

/** An integer operand, which in a meaning stands for its value. */
export function integer(bits: Field): Operand & Field {
  const size = 2 ** bits.bits;
  const range = bits.signed ? ([-size / 2, size / 2 - 1] as const) : ([0, size - 1] as const);
  return { ...operand('integer', bits), ...bits, range };
}

export function optional<Kind extends Operand>(
  given: Kind,
  { value = 0, writtenIn = ALL_DIALECTS, omittedIn = ALL_DIALECTS } = {},
): Kind {
  return { ...given, optional: { value, writtenIn, omittedIn } };
}

export const rs = general('rs', 21);
export const rt = general('rt', 16);
export const rd = general('rd', 11);
export const base = general('base', 21, 'base');
export const indexRegister = general('index', 16);

export type FloatOperands = Record<'fr' | 'ft' | 'fs' | 'fd', RegisterOperand>;

function floatOperands(syntax: OperandSyntax): FloatOperands {
  return {
    fr: float('fr', 21, syntax),
    ft: float('ft', 16, syntax),
    fs: float('fs', 11, syntax),
    fd: float('fd', 6, syntax),
  };
}

export const singles = floatOperands('fpr');
export const pairs = floatOperands('fprPair');

/** The condition code that a branch tests, that a move tests, and that a comparison sets. */
export const testedCondition = optional(condition(18));
export const movedCondition = optional(condition(18), { omittedIn: MARS });
export const comparedCondition = optional(condition(8));

export const signedImmediate = integer(field('immediate', 0, 16, true));
export const unsignedImmediate = integer(field('immediate', 0, 16));
export const offset = integer(field('offset', 0, 16, true));
export const shiftAmount = integer(field('shift', 6, 5));
export const controlRegister = operand('control', field('register', 11, 5));
export const controlSelect = optional(integer(field('select', 0, 3)), { writtenIn: GNU });

export const branchTarget: Operand = {
  name: 'label',
  syntax: 'branchTarget',
  field: offset,
  encode: (target, address) => placeInField(offset, (target - address - 4) >> 2),
  decode: (word, address) => (address + 4 + readField(offset, word) * 4) >>> 0,
};

const jumpIndex = field('target', 0, 26);

export const jumpTarget: Operand = {
  name: 'label',
  syntax: 'jumpTarget',
  field: jumpIndex,
  encode: (target) => placeInField(jumpIndex, target >>> 2),
  decode: (word, address) =>
    (((address + 4) & 0xf0000000) | (readField(jumpIndex, word) << 2)) >>> 0,
};
