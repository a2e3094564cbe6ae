/** The back end that turns an instruction's effects, other than its jump, into WebAssembly. */
import { evaluate, registerNumber } from '../../isa/evaluation';
import { idOf } from '../../isa/register-use';
import type { Effect, Word } from '../../isa/semantics';
import { READ_TABLE, WRITE_TABLE } from '../../machine/arena';
import { floatSlot } from './registers';
import { F64, I32, I64, Op, ValueType } from './wasm';
import {
  ACCESSES,
  ENTRY_BIAS,
  type ExpressionWriter,
  FLOAT_OPS,
  type Writers,
} from './wasm-expressions';

/** Emits the code that changes the state. That code cannot bail out. */
type Commit = () => void;

export class EffectWriter {
  constructor(
    private readonly writers: Writers,
    private readonly expressions: ExpressionWriter,
  ) {}

  /** Emits everything that reads or may bail out, and returns what emits the rest. */
  prepare(effects: readonly Effect[]): Commit {
    const { body } = this.writers;
    const { expressions } = this;
    const [only] = effects;
    if (effects.length === 1 && only?.kind === 'set' && !only.when) {
      // Most instructions are one assignment, whose value can stay on the stack.
      expressions.word(only.value);
      return () => this.writers.registers.write(idOf(only.destination, expressions.site) ?? 0);
    }
    const commits = [...new Set(effects.map(({ when }) => when))].map((when): Commit => {
      const known = when ? evaluate(when, expressions.site) : 1;
      const group = known === 0 ? [] : effects.filter((effect) => effect.when === when);
      if (!when || known !== undefined) return this.prepareAll(group);
      const condition = expressions.wordToLocal(when);
      body.get(condition).open(Op.if);
      const commit = this.prepareAll(group);
      // If one condition covers every effect, no reads remain, so the writes can follow at once.
      const isWhole = group.length === effects.length;
      if (isWhole) commit();
      body.close();
      return () => {
        if (isWhole) return;
        body.get(condition).open(Op.if);
        commit();
        body.close();
      };
    });
    return () => commits.forEach((commit) => commit());
  }

  private prepareAll(effects: readonly Effect[]): Commit {
    const commits = effects.map((effect) => this.prepareOne(effect));
    return () => commits.forEach((commit) => commit());
  }

  private prepareOne(effect: Effect): Commit {
    const { body, registers } = this.writers;
    const { expressions } = this;
    const { site } = expressions;
    const slotOf = (index: Word): number => floatSlot(registerNumber(index, site));
    // Memory holds words in the host's order, so a big-endian double has its halves the other way round.
    const swapHalves = (): void => {
      if (site.bigEndian) body.long(32).op(I64.rotl);
    };

    switch (effect.kind) {
      case 'set': {
        const value = expressions.wordToLocal(effect.value);
        return () => {
          body.get(value);
          registers.write(idOf(effect.destination, site) ?? 0);
        };
      }
      case 'setFloat': {
        const { format } = effect.value;
        const value = expressions.finiteToLocal(effect.value);
        return () => {
          body.get(value);
          if (effect.negated) body.op(FLOAT_OPS[format].neg);
          if (format === 'double') return registers.writeDouble(slotOf(effect.index));
          body.op(I32.reinterpret);
          registers.write(slotOf(effect.index));
        };
      }
      case 'copyDouble':
        registers.readDouble(slotOf(effect.from));
        if (effect.sign !== 'keep') body.op(effect.sign === 'clear' ? F64.abs : F64.neg);
        return this.commitDouble(slotOf(effect.index));
      case 'loadDouble':
        expressions.locate(READ_TABLE, effect.address, 'double');
        body.access(I64.load, ENTRY_BIAS);
        swapHalves();
        body.op(F64.reinterpret);
        return this.commitDouble(slotOf(effect.index));
      case 'storeDouble': {
        expressions.locate(WRITE_TABLE, effect.address, 'double');
        const target = expressions.popToLocal(ValueType.i32);
        return () => {
          body.get(target);
          registers.readDouble(slotOf(effect.index));
          body.op(I64.reinterpret);
          swapHalves();
          body.access(I64.store, ENTRY_BIAS);
        };
      }
      case 'store':
        return this.prepareStore(effect);
      default:
        body.constant(1);
        expressions.bailOutIf();
        return () => undefined;
    }
  }

  private commitDouble(slot: number): Commit {
    const value = this.expressions.popToLocal(ValueType.f64);
    return () => {
      this.writers.body.get(value);
      this.writers.registers.writeDouble(slot);
    };
  }

  private prepareStore({
    width,
    address,
    value,
    mask,
  }: Extract<Effect, { kind: 'store' }>): Commit {
    const { body } = this.writers;
    const { expressions } = this;
    expressions.locate(WRITE_TABLE, address, width);
    const target = expressions.popToLocal(ValueType.i32);
    expressions.word(value);
    if (mask) {
      body.get(target).access(I32.load, ENTRY_BIAS).op(I32.xor);
      expressions.word(mask);
      body.op(I32.and).get(target).access(I32.load, ENTRY_BIAS).op(I32.xor);
    }
    const stored = expressions.popToLocal(ValueType.i32);
    return () => void body.get(target).get(stored).access(ACCESSES[width].store, ENTRY_BIAS);
  }
}
