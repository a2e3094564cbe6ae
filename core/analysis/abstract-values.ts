/** What is known about a routine's registers and stack, in terms of their values on entry. */
import { evaluate, registerNumber } from '../isa/evaluation';
import { signOf } from '../isa/idioms';
import { SP } from '../isa/registers';
import type { Word } from '../isa/semantics';
import type { Node } from './graph';

export type AbstractValue =
  /** The value that a register had on entry, plus a constant. */
  | { kind: 'original'; register: number; offset: number }
  /** Some other value, which `by` put there on at least one path. */
  | { kind: 'changed'; by: Node }
  /** For `$sp` alone: its value on entry, plus one of two constants that depends on the path. */
  | { kind: 'either'; offsets: readonly number[] }
  /** It may or may not be an original, as when it was loaded from a variable. */
  | { kind: 'unknown' };

/** It is immutable, so that nodes can share one. */
export interface AbstractState {
  registers: readonly AbstractValue[];
  /** The stack slots that have held an original, by their offset from the original `$sp`. */
  stack: ReadonlyMap<number, AbstractValue>;
}

export const UNKNOWN: AbstractValue = { kind: 'unknown' };

export const ON_ENTRY: AbstractState = {
  registers: Array.from({ length: 32 }, (_, register) => ({
    kind: 'original',
    register,
    offset: 0,
  })),
  stack: new Map(),
};

export function isOriginal(value: AbstractValue | undefined, register: number): boolean {
  return value?.kind === 'original' && value.register === register && value.offset === 0;
}

/** A value's offset from the original `$sp`, if that is the same on every path. */
export function stackOffset(value: AbstractValue | undefined): number | undefined {
  return value?.kind === 'original' && value.register === SP ? value.offset : undefined;
}

/** Each offset from the original `$sp` that a value may have. It is empty if they are unknown. */
export function stackOffsets(value: AbstractValue | undefined): readonly number[] {
  if (value?.kind === 'either') return value.offsets;
  const offset = stackOffset(value);
  return offset === undefined ? [] : [offset];
}

/** `$sp` after each of its offsets has gone through `move`. */
export function movedStackPointer(
  value: AbstractValue | undefined,
  move: (offset: number) => number | undefined,
): AbstractValue {
  const [first, second] = stackOffsets(value).map(move);
  if (first === undefined) return UNKNOWN;
  if (second === undefined) return { kind: 'original', register: SP, offset: first };
  return { kind: 'either', offsets: [first, second] };
}

function isSame(a: AbstractValue, b: AbstractValue | undefined): boolean {
  return (
    a === b ||
    (a.kind === 'original' &&
      b?.kind === 'original' &&
      a.register === b.register &&
      a.offset === b.offset)
  );
}

function meetValues(a: AbstractValue, b: AbstractValue = UNKNOWN): AbstractValue {
  if (isSame(a, b) || a.kind === 'unknown') return a;
  if (b.kind === 'unknown') return b;
  return a.kind === 'changed' ? a : b.kind === 'changed' ? b : UNKNOWN;
}

/**
 * Two offsets show a push or a pop that one path skips. More come from a loop that pushes, or from
 * a push and a pop under the same condition, and neither of those is a mistake.
 */
function meetStackPointers(a: AbstractValue, b: AbstractValue | undefined): AbstractValue {
  if (isSame(a, b)) return a;
  const [known, others] = [stackOffsets(a), stackOffsets(b)];
  if (known.length === 0 || others.length === 0) return meetValues(a, b);
  const offsets = [...new Set([...known, ...others])];
  if (offsets.length === known.length) return a;
  return offsets.length === 2 ? { kind: 'either', offsets } : UNKNOWN;
}

/** What holds where two paths join. It is `a` itself if `b` adds nothing. */
export function meetStates(a: AbstractState, b: AbstractState): AbstractState {
  if (a === b) return a;
  const registers = a.registers.map((value, index) =>
    index === SP
      ? meetStackPointers(value, b.registers[SP])
      : meetValues(value, b.registers[index]),
  );
  const stack =
    a.stack === b.stack
      ? a.stack
      : new Map([...a.stack].filter(([offset, value]) => isSame(value, b.stack.get(offset))));
  const isUnchanged =
    stack.size === a.stack.size && registers.every((value, index) => value === a.registers[index]);
  return isUnchanged ? a : { registers, stack };
}

/** The value of an operation that only adds a constant, which `or` with 0 also does. */
function sumWithConstant(
  { operator, left, right }: Extract<Word, { kind: 'binary' }>,
  node: Node,
  state: AbstractState,
): AbstractValue | undefined {
  const sign = operator === 'or' ? 1 : signOf(operator);
  if (!sign) return undefined;
  const rightAmount = evaluate(right, node.site);
  const amount = rightAmount ?? (sign === 1 ? evaluate(left, node.site) : undefined);
  if (amount === undefined || (operator === 'or' && amount !== 0)) return undefined;
  const value = abstractValueOf(rightAmount === undefined ? right : left, node, state);
  if (value.kind !== 'original') return value.kind === 'unknown' ? value : undefined;
  return amount === 0 ? value : { ...value, offset: value.offset + sign * amount };
}

/** The value of an expression in the meaning of `node`. */
export function abstractValueOf(expression: Word, node: Node, state: AbstractState): AbstractValue {
  if (expression.kind === 'gpr') {
    const register = registerNumber(expression.index, node.site);
    const value = state.registers[register] ?? UNKNOWN;
    if (register !== 0) return value.kind === 'either' ? UNKNOWN : value;
  } else if (expression.kind === 'load') {
    const offset = stackOffset(abstractValueOf(expression.address, node, state));
    return (offset === undefined ? undefined : state.stack.get(offset)) ?? UNKNOWN;
  } else if (expression.kind === 'binary') {
    return sumWithConstant(expression, node, state) ?? { kind: 'changed', by: node };
  }
  return { kind: 'changed', by: node };
}
