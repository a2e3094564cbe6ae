/** The back end that computes the value of an expression from whatever is known about the state. */
import { signExtend } from '../base/numbers';
import { readField } from './operands';
import type { BinaryOperator, RegisterRef, Setting, UnaryOperator, Word } from './semantics';

/** The upper half of an unsigned 64-bit product. The partial products fit in a double. */
function multiplyHighUnsigned(a: number, b: number): number {
  const low = (a >>> 0) * (b & 0xffff);
  const high = (a >>> 0) * (b >>> 16);
  return ((high + Math.floor(low / 0x10000)) / 0x10000) | 0;
}

/** The value of each operator. A trapping one wraps around here. */
export const BINARY_OPERATORS: Record<BinaryOperator, (a: number, b: number) => number> = {
  add: (a, b) => (a + b) | 0,
  subtract: (a, b) => (a - b) | 0,
  addTrapping: (a, b) => (a + b) | 0,
  subtractTrapping: (a, b) => (a - b) | 0,
  multiply: Math.imul,
  multiplyHigh: (a, b) => (multiplyHighUnsigned(a, b) - (a < 0 ? b : 0) - (b < 0 ? a : 0)) | 0,
  multiplyHighUnsigned,
  divide: (a, b) => (a / b) | 0,
  divideUnsigned: (a, b) => ((a >>> 0) / (b >>> 0)) | 0,
  remainder: (a, b) => (a % b) | 0,
  remainderUnsigned: (a, b) => ((a >>> 0) % (b >>> 0)) | 0,
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
  shiftLeft: (a, b) => a << b,
  shiftRight: (a, b) => (a >>> b) | 0,
  shiftRightArithmetic: (a, b) => a >> b,
  rotateRight: (a, b) => (a >>> b) | (a << -b),
  equal: (a, b) => (a === b ? 1 : 0),
  notEqual: (a, b) => (a === b ? 0 : 1),
  less: (a, b) => (a < b ? 1 : 0),
  lessUnsigned: (a, b) => (a >>> 0 < b >>> 0 ? 1 : 0),
  greaterOrEqual: (a, b) => (a >= b ? 1 : 0),
  greaterOrEqualUnsigned: (a, b) => (a >>> 0 >= b >>> 0 ? 1 : 0),
};

export const UNARY_OPERATORS: Record<UnaryOperator, (value: number) => number> = {
  countLeadingZeros: Math.clz32,
  signExtendByte: (value) => signExtend(value, 8),
  signExtendHalf: (value) => signExtend(value, 16),
};

export interface Settings {
  bigEndian: boolean;
  delaySlots: boolean;
}

/** The bytes from a call to its return address. */
export function callLengthOf({ delaySlots }: Pick<Settings, 'delaySlots'>): number {
  return delaySlots ? 8 : 4;
}

export function settingValue(name: Setting, settings: Settings): number {
  return name === 'bigEndian' ? Number(settings.bigEndian) : callLengthOf(settings);
}

/** One instruction in the memory of a machine. */
export interface Site extends Settings {
  word: number;
  address: number;
  /** Where a branch goes, if that is further than its word can say. */
  farTarget?: number;
  /** The general registers, where they are known. */
  register?: (number: number) => number | undefined;
  /** The value of any other register, for an instruction that is about to run. */
  state?: (ref: RegisterRef) => number;
}

/** The expression's value at a site, or undefined if that depends on anything else. */
export function evaluate(expression: Word, site: Site): number | undefined {
  switch (expression.kind) {
    case 'constant':
      return expression.value;
    case 'field':
      return readField(expression, site.word);
    case 'pc':
      return site.address | 0;
    case 'setting':
      return settingValue(expression.name, site);
    case 'gpr': {
      const number = registerNumber(expression.index, site);
      return number === 0 ? 0 : site.register?.(number);
    }
    case 'fpr':
    case 'condition':
    case 'special':
      return site.state?.(expression);
    case 'unary': {
      const operand = evaluate(expression.operand, site);
      return operand === undefined ? undefined : UNARY_OPERATORS[expression.operator](operand);
    }
    case 'binary': {
      const left = evaluate(expression.left, site);
      const right = evaluate(expression.right, site);
      if (left === undefined || right === undefined) return undefined;
      return BINARY_OPERATORS[expression.operator](left, right);
    }
    case 'select': {
      const condition = evaluate(expression.condition, site);
      if (condition === undefined) return undefined;
      return evaluate(condition ? expression.whenTrue : expression.whenFalse, site);
    }
    default:
      return undefined;
  }
}

/** The number of a register in a meaning, which depends on the instruction word alone. */
export function registerNumber(index: Word, site: Site): number {
  const number = evaluate(index, site);
  if (number === undefined) throw new Error('A register index must depend on the word alone.');
  return number;
}
