/** What C's operators do to the numbers of an expression. Bit operations are on 32 bits. */

type Binary = (left: number, right: number) => number;

const BINARY: Partial<Record<string, Binary>> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => Math.trunc(left / right),
  '%': (left, right) => left % right,
  '<<': (left, right) => (right > 31 ? 0 : left << right),
  '>>': (left, right) => Math.floor(left / 2 ** right),
  '&': (left, right) => left & right,
  '|': (left, right) => left | right,
  '^': (left, right) => left ^ right,
  '==': (left, right) => Number(left === right),
  '!=': (left, right) => Number(left !== right),
  '<': (left, right) => Number(left < right),
  '<=': (left, right) => Number(left <= right),
  '>': (left, right) => Number(left > right),
  '>=': (left, right) => Number(left >= right),
  '&&': (left, right) => Number(left !== 0 && right !== 0),
  '||': (left, right) => Number(left !== 0 || right !== 0),
};

const UNARY: Partial<Record<string, (operand: number) => number>> = {
  '-': (operand) => -operand,
  '+': (operand) => operand,
  '~': (operand) => ~operand,
  '!': (operand) => Number(operand === 0),
};

export function dividesByZero(operator: string, right: number): boolean {
  return right === 0 && (operator === '/' || operator === '%');
}

export function applyBinary(operator: string, left: number, right: number, real = false): number {
  return real && operator === '/' ? left / right : (BINARY[operator]?.(left, right) ?? NaN);
}

/** The operator's result. It is undefined for `*` and `&`, which need a running program. */
export function applyUnary(operator: string, operand: number): number | undefined {
  return UNARY[operator]?.(operand);
}

export function halfOf(half: 'hi' | 'lo', value: number): number {
  return half === 'hi' ? (value + 0x8000) >>> 16 : (value << 16) >> 16;
}
