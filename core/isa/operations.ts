/** Constructors that let a meaning read like the architecture's pseudocode. */
import type { ExceptionName } from './exceptions';
import type {
  Action,
  BinaryOperator,
  ControlUnit,
  Effect,
  FloatFormat,
  FloatOperator,
  Real,
  RegisterRef,
  UnaryOperator,
  Width,
  Word,
} from './semantics';

type Value = Word | number;

function word(value: Value): Word {
  return typeof value === 'number' ? { kind: 'constant', value: value | 0 } : value;
}

export type BinaryOperation = (left: Value, right: Value) => Word;

function binary(operator: BinaryOperator): BinaryOperation {
  return (left, right) => ({ kind: 'binary', operator, left: word(left), right: word(right) });
}

function unary(operator: UnaryOperator): (operand: Word) => Word {
  return (operand) => ({ kind: 'unary', operator, operand });
}

export const add = binary('add');
export const subtract = binary('subtract');
export const addTrapping = binary('addTrapping');
export const subtractTrapping = binary('subtractTrapping');
export const multiply = binary('multiply');
export const multiplyHigh = binary('multiplyHigh');
export const multiplyHighUnsigned = binary('multiplyHighUnsigned');
export const divide = binary('divide');
export const divideUnsigned = binary('divideUnsigned');
export const remainder = binary('remainder');
export const remainderUnsigned = binary('remainderUnsigned');
export const and = binary('and');
export const or = binary('or');
export const xor = binary('xor');
export const shiftLeft = binary('shiftLeft');
export const shiftRight = binary('shiftRight');
export const shiftRightArithmetic = binary('shiftRightArithmetic');
export const rotateRight = binary('rotateRight');
export const equal = binary('equal');
export const notEqual = binary('notEqual');
export const less = binary('less');
export const lessUnsigned = binary('lessUnsigned');
export const greaterOrEqual = binary('greaterOrEqual');
export const greaterOrEqualUnsigned = binary('greaterOrEqualUnsigned');
export const countLeadingZeros = unary('countLeadingZeros');
export const signExtendByte = unary('signExtendByte');
export const signExtendHalf = unary('signExtendHalf');

export function not(operand: Word): Word {
  return xor(operand, -1);
}

export function select(condition: Word, whenTrue: Value, whenFalse: Value): Word {
  return { kind: 'select', condition, whenTrue: word(whenTrue), whenFalse: word(whenFalse) };
}

export const pc: Word = { kind: 'pc' };
export const bigEndian: Word = { kind: 'setting', name: 'bigEndian' };
/** Where a call comes back to: past the delay slot, if there is one. */
export const returnAddress = add(pc, { kind: 'setting', name: 'linkOffset' });

export const hi: RegisterRef = { kind: 'special', name: 'hi' };
export const lo: RegisterRef = { kind: 'special', name: 'lo' };
export const linkBit: RegisterRef = { kind: 'special', name: 'linkBit' };

export function gpr(index: Value): RegisterRef {
  return { kind: 'gpr', index: word(index) };
}

export function fpr(index: Value): RegisterRef {
  return { kind: 'fpr', index: word(index) };
}

export function control(unit: ControlUnit, index: Value): RegisterRef {
  return { kind: 'control', unit, index: word(index) };
}

/** A load, which zero-extends what it reads. */
export function load(width: Width, address: Word): Word {
  return { kind: 'load', width, address };
}

export function floatRegister(format: FloatFormat, index: Word): Real {
  return { kind: 'floatRegister', format, index };
}

export function floatArithmetic(operator: FloatOperator, left: Real, right: Real): Real {
  return { kind: 'floatArithmetic', format: left.format, operator, left, right };
}

export function squareRoot(operand: Real): Real {
  return { kind: 'squareRoot', format: operand.format, operand };
}

export function set(destination: RegisterRef, value: Value): Effect {
  return { kind: 'set', destination, value: word(value) };
}

export function setFloat(index: Word, value: Real, { negated = false } = {}): Effect {
  return { kind: 'setFloat', index, value, negated };
}

/** A store. With a mask, only the bits that the mask selects change. */
export function store(width: Width, address: Word, value: Word, mask?: Word): Effect {
  return { kind: 'store', width, address, value, mask };
}

/** A likely jump skips its delay slot when it is not taken. */
export function jump(target: Word, { links = false, likely = false } = {}): Effect {
  return { kind: 'jump', target, links, likely };
}

export function raise(exception: ExceptionName): Effect {
  return { kind: 'raise', exception };
}

export function act(action: Action): Effect {
  return { kind: 'act', action };
}

/** The effect's own expressions are evaluated only if the condition is not zero. */
export function when(condition: Word, effect: Effect): Effect {
  return { ...effect, when: condition };
}
