import type { Instruction } from '../../isa/instruction';
import type { Effect, Word } from '../../isa/semantics';
import {
  doesFloatArithmetic,
  type Expression,
  expressionsIn,
  needsMachine,
} from '../../isa/traversal';

/** What the compiler works out from a meaning alone. */
export interface Traits {
  isCompilable: boolean;
  /** The effects other than the jump. */
  effects: Effect[];
  isFloatArithmetic: boolean;
  /** Whether the instruction has a rare case, which compiled code leaves to the interpreter. */
  canBailOut: boolean;
  /** The registers that the instruction uses as doubles. */
  doubleIndexes: Word[];
}

function canFail(expression: Expression): boolean {
  return (
    expression.kind === 'load' ||
    (expression.kind === 'binary' && /Trapping|^divide$/.test(expression.operator))
  );
}

function isSimple(effect: Effect): boolean {
  if (effect.kind === 'jump') return !effect.links && effect.target.kind !== 'gpr';
  return effect.kind === 'set' || effect.kind === 'copyDouble';
}

function usesDouble(effect: Effect): boolean {
  return effect.kind === 'setFloat'
    ? effect.value.format === 'double'
    : effect.kind.endsWith('Double');
}

function traitsOf({ meaning }: Instruction): Traits {
  const expressions = expressionsIn(meaning);
  const isFloatArithmetic = doesFloatArithmetic(meaning);
  return {
    isCompilable: !needsMachine(meaning),
    effects: meaning.filter(({ kind }) => kind !== 'jump'),
    isFloatArithmetic,
    canBailOut: isFloatArithmetic || !meaning.every(isSimple) || expressions.some(canFail),
    doubleIndexes: [
      ...meaning.flatMap((effect) =>
        'index' in effect && usesDouble(effect) ? [effect.index] : [],
      ),
      ...expressions.flatMap((node) =>
        node.kind === 'floatRegister' && node.format === 'double' ? [node.index] : [],
      ),
    ],
  };
}

export class InstructionTraits {
  private readonly known = new Map<Instruction, Traits>();

  of(instruction: Instruction): Traits {
    let traits = this.known.get(instruction);
    if (!traits) this.known.set(instruction, (traits = traitsOf(instruction)));
    return traits;
  }
}
