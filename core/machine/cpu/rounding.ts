/** IEEE 754 rounding in the directions that JavaScript's arithmetic does not offer. */
import { bitsToDouble, bitsToSingle, doubleToBits, singleToBits } from '../../base/numbers';
import type { FloatOperator, Rounding } from '../../isa/semantics';

export type Direction = Exclude<Rounding, 'current'>;
export type FloatOperation = FloatOperator | 'squareRoot' | 'convert';

/** Every finite double is a whole multiple of 2 ** -FRACTION_BITS. */
export const FRACTION_BITS = 1074n;

/** A finite double times 2 to the `FRACTION_BITS`, exactly. */
export function toFixedPoint(value: number): bigint {
  const { high, low } = doubleToBits(value);
  const exponent = (high >>> 20) & 0x7ff;
  const fraction = (BigInt(high & 0xfffff) << 32n) | BigInt(low >>> 0);
  const magnitude = exponent === 0 ? fraction : (fraction | (1n << 52n)) << BigInt(exponent - 1);
  return high < 0 ? -magnitude : magnitude;
}

/** A number with the sign of the exact result minus the rounded one. */
function roundingError(operation: FloatOperation, a: bigint, b: bigint, rounded: bigint): bigint {
  switch (operation) {
    case 'add':
      return a + b - rounded;
    case 'subtract':
      return a - b - rounded;
    case 'multiply':
      return a * b - (rounded << FRACTION_BITS);
    case 'divide':
      return ((a << FRACTION_BITS) - rounded * b) * b;
    case 'squareRoot':
      return (a << FRACTION_BITS) - rounded * rounded;
    case 'convert':
      return a - rounded;
  }
}

/** The neighbour that is one step further from zero, or nearer to it. */
function stepMagnitude(value: number, step: 1 | -1, single: boolean): number {
  if (single) return bitsToSingle(singleToBits(value) + step);
  const { high, low } = doubleToBits(value);
  const carries = low === (step === 1 ? -1 : 0);
  return bitsToDouble(carries ? high + step : high, low + step);
}

/** Turns the nearest result of an operation on finite operands into the one for a direction. */
export function roundDirected(
  direction: Direction,
  [operation, a, b]: [FloatOperation, number, number],
  nearest: number,
  single: boolean,
): number {
  if (direction === 'nearest') return nearest;
  const isNegative = nearest < 0 || Object.is(nearest, -0);
  const roundsOutwards = direction === (isNegative ? 'down' : 'up');
  if (!Number.isFinite(nearest))
    return roundsOutwards ? nearest : stepMagnitude(nearest, -1, single);

  const error = roundingError(operation, toFixedPoint(a), toFixedPoint(b), toFixedPoint(nearest));
  if (error === 0n) {
    // An exact zero from operands of opposite signs is negative when rounding down.
    const isSum = operation === 'add' || operation === 'subtract';
    if (nearest !== 0 || !isSum || direction !== 'down') return nearest;
    return Object.is(a, 0) && Object.is(operation === 'add' ? b : -b, 0) ? 0 : -0;
  }
  const exactIsFurtherOut = error < 0n === isNegative;
  if (exactIsFurtherOut !== roundsOutwards) return nearest;
  return stepMagnitude(nearest, roundsOutwards ? 1 : -1, single);
}

export function roundToInteger(direction: Direction, value: number): number {
  if (direction === 'zero') return Math.trunc(value);
  if (direction === 'up') return Math.ceil(value);
  if (direction === 'down') return Math.floor(value);
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}
