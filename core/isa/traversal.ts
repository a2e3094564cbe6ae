import type { Effect, Real, Width, Word } from './semantics';

export type Expression = Word | Real;

function operandsOf(expression: Expression): Expression[] {
  switch (expression.kind) {
    case 'unary':
    case 'floatToWord':
    case 'squareRoot':
    case 'convertFloat':
    case 'wordToFloat':
      return [expression.operand];
    case 'binary':
    case 'compareFloats':
    case 'floatArithmetic':
      return [expression.left, expression.right];
    case 'select':
      return [expression.condition, expression.whenTrue, expression.whenFalse];
    case 'load':
      return [expression.address];
    default:
      return [];
  }
}

function inputsOf(effect: Effect): (Expression | undefined)[] {
  switch (effect.kind) {
    case 'set':
    case 'setFloat':
      return [effect.value];
    case 'copyDouble':
      return [{ kind: 'floatRegister', format: 'double', index: effect.from }];
    case 'loadDouble':
      return [effect.address];
    case 'storeDouble':
      return [effect.address, { kind: 'floatRegister', format: 'double', index: effect.index }];
    case 'store':
      return [effect.address, effect.value, effect.mask];
    case 'jump':
      return [effect.target];
    default:
      return [];
  }
}

export function withDescendants(expression: Expression): Expression[] {
  return [expression, ...operandsOf(expression).flatMap(withDescendants)];
}

/** Every expression that a meaning evaluates, at any depth. */
export function expressionsIn(meaning: readonly Effect[]): Expression[] {
  return meaning
    .flatMap((effect) => [effect.when, ...inputsOf(effect)])
    .filter((expression) => expression !== undefined)
    .flatMap(withDescendants);
}

export interface MemoryAccess {
  address: Word;
  width: Width | 'double';
  stores: boolean;
}

/** The load or store in a meaning, if there is one. */
export function accessOf(meaning: readonly Effect[]): MemoryAccess | undefined {
  const part = [...meaning, ...expressionsIn(meaning)].find((node) => 'address' in node);
  return (
    part && {
      address: part.address,
      width: 'width' in part ? part.width : 'double',
      stores: part.kind.startsWith('store'),
    }
  );
}

/** Whether a meaning computes with floating-point numbers, as opposed to moving their bits. */
export function doesFloatArithmetic(meaning: readonly Effect[]): boolean {
  return expressionsIn(meaning).some(
    (expression) =>
      expression.kind === 'floatToWord' ||
      expression.kind === 'compareFloats' ||
      ('format' in expression && expression.kind !== 'floatRegister'),
  );
}

/** Whether a meaning involves more than the processor's own registers and memory. */
export function needsMachine(meaning: readonly Effect[]): boolean {
  return (
    meaning.some(
      (effect) =>
        effect.kind === 'act' || (effect.kind === 'set' && effect.destination.kind === 'control'),
    ) || expressionsIn(meaning).some(({ kind }) => kind === 'control')
  );
}
