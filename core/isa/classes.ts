/** The back end that says what kind of work an instruction is, for timing and for counting. */
import { jumpOf } from './control-flow';
import type { Instruction } from './instruction';
import { accessOf, doesFloatArithmetic, expressionsIn, needsMachine } from './traversal';

export const INSTRUCTION_CLASSES = [
  'alu',
  'multiply',
  'divide',
  'load',
  'store',
  'branch',
  'jump',
  'float',
  'other',
] as const;
export type InstructionClass = (typeof INSTRUCTION_CLASSES)[number];

export function classOf(instruction: Instruction): InstructionClass {
  const { meaning } = instruction;
  const [jump, access] = [jumpOf(instruction), accessOf(meaning)];
  const operators = expressionsIn(meaning).flatMap((part) =>
    part.kind === 'binary' ? part.operator : [],
  );
  if (jump) return jump.when ? 'branch' : 'jump';
  if (access) return access.stores ? 'store' : 'load';
  if (doesFloatArithmetic(meaning)) return 'float';
  if (operators.some((name) => name.startsWith('divide'))) return 'divide';
  if (operators.includes('multiply')) return 'multiply';
  const isPlain = meaning.length > 0 && meaning.every(({ kind }) => kind !== 'raise');
  return isPlain && !needsMachine(meaning) ? 'alu' : 'other';
}

/** Whether it needs the FPU's divider, which also takes square roots. */
export function dividesFloats({ meaning }: Instruction): boolean {
  return expressionsIn(meaning).some(
    (part) =>
      part.kind === 'squareRoot' || (part.kind === 'floatArithmetic' && part.operator === 'divide'),
  );
}
