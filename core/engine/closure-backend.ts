/**
 * The back end that turns a meaning into a tree of closures, for hosts that forbid generating code.
 * Each word of code gets a tree of its own, in which its fields and its address are constants.
 */
import {
  BINARY_OPERATORS,
  evaluate,
  registerNumber,
  type Site,
  UNARY_OPERATORS,
} from '../isa/evaluation';
import type {
  BinaryOperator,
  Effect,
  FloatOperator,
  Jump,
  Real,
  RegisterRef,
  Width,
  Word,
} from '../isa/semantics';
import { doesFloatArithmetic } from '../isa/traversal';
import { Scratch, Slot } from '../machine/arena';
import { type Execute, type ExecutorSettings, onlySetsPc, type Runtime, TRAPS } from './runtime';

type Value = () => number;
type Statement = () => void;
type Write = Exclude<Effect, { kind: 'jump' | 'act' }>;

const OPERATORS: Record<BinaryOperator, (a: number, b: number) => number> = {
  ...BINARY_OPERATORS,
  addTrapping: TRAPS.addTrapping,
  subtractTrapping: TRAPS.subtractTrapping,
};

const FLOAT_OPERATORS: Record<FloatOperator, (a: number, b: number) => number> = {
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  multiply: (a, b) => a * b,
  divide: (a, b) => a / b,
};

const SIGN_CHANGES = {
  keep: (high: number): number => high,
  clear: (high: number): number => high & 0x7fffffff,
  flip: (high: number): number => high ^ 0x80000000,
};

class ClosureBuilder {
  constructor(
    private readonly runtime: Runtime,
    private readonly site: Site & ExecutorSettings,
  ) {}

  instruction(meaning: readonly Effect[]): Execute {
    const { fpu, act } = this.runtime;
    let writes: Statement | undefined;
    for (const effect of meaning) {
      if (effect.kind !== 'jump' && effect.kind !== 'act') writes = this.effect(effect, writes);
    }
    const jump = meaning.find((effect) => effect.kind === 'jump');
    if (jump) return this.jump(jump, writes);

    const action = meaning.find((effect) => effect.kind === 'act')?.action;
    const clearsCauses = doesFloatArithmetic(meaning);
    return (_word, pc) => {
      if (clearsCauses) fpu.begin();
      writes?.();
      return action ? act(action, pc) : (pc + 4) | 0;
    };
  }

  private jump(jump: Jump, writes: Statement | undefined): Execute {
    const { arena, transfers } = this.runtime;
    const condition = jump.when ? this.word(jump.when) : () => 1;
    const target = this.word(jump.target);
    if (!writes && onlySetsPc(jump, this.site)) {
      return (_word, pc) => {
        arena.words[Scratch.lastJump] = pc;
        return condition() !== 0 ? target() : (pc + 4) | 0;
      };
    }
    const register = jump.target.kind === 'gpr' ? this.index(jump.target.index) : -1;
    return (_word, pc) => {
      const isTaken = condition() !== 0;
      const address = target();
      transfers.checkNotInDelaySlot();
      writes?.();
      return isTaken
        ? transfers.take(pc, address, jump.links, register)
        : transfers.fallThrough(pc, jump.likely);
    };
  }

  /**
   * An effect reads its operands, runs the `earlier` effects, and only then writes. So all of an
   * instruction's reads come before its first write, and its writes come in order.
   */
  private effect(effect: Write, earlier: Statement | undefined): Statement {
    const run = this.unconditional(effect, earlier);
    if (!effect.when) return run;
    const condition = this.word(effect.when);
    return () => (condition() !== 0 ? run() : earlier?.());
  }

  private unconditional(effect: Write, earlier: Statement | undefined): Statement {
    const { arena, memory, fpu } = this.runtime;
    const thenWrite =
      (operand: Value, write: (value: number) => void): Statement =>
      () => {
        const value = operand();
        earlier?.();
        write(value);
      };
    switch (effect.kind) {
      case 'set':
        return this.assignment(effect.destination, this.word(effect.value), earlier);
      case 'setFloat': {
        const index = this.index(effect.index);
        const setter = effect.value.format === 'single' ? 'setSingle' : 'setDouble';
        return thenWrite(this.real(effect.value), (value) =>
          fpu[setter](index, value, effect.negated),
        );
      }
      case 'copyDouble': {
        const from = Slot.fpr + this.index(effect.from);
        const to = Slot.fpr + this.index(effect.index);
        const changeSign = SIGN_CHANGES[effect.sign];
        return () => {
          const low = arena.get(from);
          const high = changeSign(arena.get(from + 1));
          earlier?.();
          arena.set(to, low);
          arena.set(to + 1, high);
        };
      }
      case 'loadDouble':
      case 'storeDouble': {
        const slot = Slot.fpr + this.index(effect.index);
        return thenWrite(this.word(effect.address), (at) => memory[effect.kind](at, slot));
      }
      case 'store':
        return this.store(effect, earlier);
      case 'raise':
        return () => {
          earlier?.();
          TRAPS.raise(effect.exception);
        };
    }
  }

  private assignment(ref: RegisterRef, operand: Value, earlier: Statement | undefined): Statement {
    const { arena, control } = this.runtime;
    if (ref.kind === 'control') {
      const register = this.index(ref.index);
      return () => {
        const value = operand();
        earlier?.();
        control.write(ref.unit, register, value);
      };
    }
    const slot = this.slot(ref);
    return () => {
      const value = operand();
      earlier?.();
      if (slot !== 0) arena.words[slot] = value;
    };
  }

  private store(effect: Write & { kind: 'store' }, earlier: Statement | undefined): Statement {
    const { memory } = this.runtime;
    const { width } = effect;
    const address = this.word(effect.address);
    const operand = this.word(effect.value);
    const mask = effect.mask && this.word(effect.mask);
    return () => {
      const at = address();
      const value = operand();
      const bits = mask?.() ?? ~0;
      earlier?.();
      if (width === 'word') memory.storeWord(at, value);
      else if (width === 'byte') memory.storeByte(at, value);
      else if (width === 'half') memory.storeHalf(at, value);
      else memory.storeContainingWord(at, value, bits);
    };
  }

  private word(expression: Word): Value {
    const { arena, fpu, control } = this.runtime;
    const known = this.constant(expression);
    if (known !== undefined) return () => known;
    switch (expression.kind) {
      case 'gpr':
      case 'fpr':
      case 'condition':
      case 'special': {
        const slot = this.slot(expression);
        return () => arena.get(slot);
      }
      case 'control': {
        const register = this.index(expression.index);
        return () => control.read(expression.unit, register);
      }
      case 'unary': {
        const apply = UNARY_OPERATORS[expression.operator];
        const operand = this.word(expression.operand);
        return () => apply(operand());
      }
      case 'binary':
        return this.binary(expression);
      case 'select': {
        const condition = this.word(expression.condition);
        const whenTrue = this.word(expression.whenTrue);
        const whenFalse = this.word(expression.whenFalse);
        return () => (condition() !== 0 ? whenTrue() : whenFalse());
      }
      case 'load':
        return this.load(expression.width, this.word(expression.address));
      case 'floatToWord': {
        const operand = this.real(expression.operand);
        return () => fpu.toWord(expression.rounding, operand());
      }
      case 'compareFloats':
        return this.compareFloats(expression);
      default:
        throw new Error(`An expression of kind ${expression.kind} should be constant.`);
    }
  }

  /** Most operands are registers or constants, and reading those in place saves two calls. */
  private binary({ operator, left, right }: Word & { kind: 'binary' }): Value {
    const { arena } = this.runtime;
    const apply = OPERATORS[operator];
    if (left.kind === 'gpr') {
      const first = this.slot(left);
      const known = this.constant(right);
      if (known !== undefined) return () => apply(arena.get(first), known);
      if (right.kind === 'gpr') {
        const second = this.slot(right);
        return () => apply(arena.get(first), arena.get(second));
      }
    }
    const [a, b] = [this.word(left), this.word(right)];
    return () => apply(a(), b());
  }

  private load(width: Width, address: Value): Value {
    const { memory } = this.runtime;
    switch (width) {
      case 'byte':
        return () => memory.loadByte(address());
      case 'half':
        return () => memory.loadHalf(address());
      case 'word':
        return () => memory.loadWord(address());
      case 'containingWord':
        return () => memory.loadContainingWord(address());
    }
  }

  private compareFloats({ relation, left, right }: Word & { kind: 'compareFloats' }): Value {
    const { fpu } = this.runtime;
    const [first, second] = [this.real(left), this.real(right)];
    return () => {
      const a = first();
      const b = second();
      if (a < b) return Number(relation.less);
      if (a === b) return Number(relation.equal);
      return a > b ? 0 : fpu.unordered(Number(relation.unordered), relation.signals);
    };
  }

  private real(expression: Real): Value {
    const { arena, fpu } = this.runtime;
    const isSingle = expression.format === 'single';
    switch (expression.kind) {
      case 'floatConstant':
        return () => expression.value;
      case 'floatRegister': {
        const index = this.index(expression.index);
        return isSingle ? () => arena.singles[index] ?? 0 : () => arena.doubles[index >> 1] ?? 0;
      }
      case 'floatArithmetic': {
        const { operator } = expression;
        const apply = FLOAT_OPERATORS[operator];
        const [left, right] = [this.real(expression.left), this.real(expression.right)];
        return () => {
          const a = left();
          const b = right();
          return fpu.round(operator, isSingle, apply(a, b), a, b);
        };
      }
      case 'squareRoot': {
        const operand = this.real(expression.operand);
        return () => {
          const value = operand();
          return fpu.round('squareRoot', isSingle, Math.sqrt(value), value, 0);
        };
      }
      case 'convertFloat':
      case 'wordToFloat': {
        const operand =
          expression.kind === 'wordToFloat'
            ? this.word(expression.operand)
            : this.real(expression.operand);
        return () => {
          const value = operand();
          return fpu.round('convert', isSingle, value, value, 0);
        };
      }
    }
  }

  /** The expression's value, if the word and its address settle it. */
  private constant(expression: Word): number | undefined {
    return evaluate(expression, this.site);
  }

  private index(expression: Word): number {
    return registerNumber(expression, this.site);
  }

  private slot(ref: Exclude<RegisterRef, { kind: 'control' }>): number {
    return ref.kind === 'special' ? Slot[ref.name] : Slot[ref.kind] + this.index(ref.index);
  }
}

export function buildClosure(
  meaning: readonly Effect[],
  runtime: Runtime,
  site: Site & ExecutorSettings,
): Execute {
  return new ClosureBuilder(runtime, site).instruction(meaning);
}
