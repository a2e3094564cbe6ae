import { Slot } from '../../machine/arena';
import { F64, type FunctionBody, I32, I64, Op, ValueType } from './wasm';

/** A stretch of code that keeps the registers it uses in locals. */
interface Scope {
  /** A pair that is ever used as a double lives in one f64, so that its arithmetic is direct. */
  doublePairs: ReadonlySet<number>;
  /** Whether memory is kept up to date too, so that leaving the scope takes no work. */
  writesThrough: boolean;
  used: Map<number, { local: number; isDouble: boolean; isWritten: boolean }>;
}

/**
 * Reads and writes the words of the machine's state. They stay in memory except within a scope,
 * because locals that live across a large function make V8 very slow to optimise it.
 */
export class Registers {
  private scope: Scope | undefined = undefined;
  private readonly locals = new Map<number, number>();
  private readonly word: number;
  private readonly double: number;

  constructor(private readonly body: FunctionBody) {
    this.word = body.declare(ValueType.i32);
    this.double = body.declare(ValueType.f64);
  }

  get isInScope(): boolean {
    return this.scope !== undefined;
  }

  /**
   * Emits `write` in a scope. Unless the scope writes through, control may leave it only at its
   * end.
   */
  inScope(doublePairs: ReadonlySet<number>, writesThrough: boolean, write: () => void): void {
    const { body } = this;
    const scope: Scope = { doublePairs, writesThrough, used: new Map() };
    this.scope = scope;
    body.withPrologue(write, () => {
      for (const [slot, { local, isDouble }] of scope.used) this.load(slot, isDouble).set(local);
    });
    this.scope = undefined;
    for (const [slot, { local, isDouble, isWritten }] of scope.used) {
      if (isWritten && !writesThrough) this.store(slot, isDouble, local);
    }
  }

  read(slot: number): void {
    const { body } = this;
    if (slot === 0) body.constant(0);
    else if (!this.scope?.doublePairs.has(slot & ~1)) this.get(slot, false);
    else {
      this.readDouble(slot & ~1);
      body.op(I64.reinterpret);
      if (slot & 1) body.long(32).op(I64.shrU);
      body.op(I32.wrap);
    }
  }

  /** Pops the value from WebAssembly's stack. */
  write(slot: number): void {
    const { body } = this;
    if (slot === 0) body.op(Op.drop);
    else if (!this.scope?.doublePairs.has(slot & ~1)) this.put(slot, false);
    else {
      body.set(this.word);
      for (const part of [slot & ~1, slot | 1]) {
        if (part === slot) body.get(this.word);
        else this.read(part);
        body.op(I64.extendU);
      }
      body.long(32).op(I64.shl).op(I64.or).op(F64.reinterpret);
      this.writeDouble(slot & ~1);
    }
  }

  readDouble(slot: number): void {
    this.get(slot, true);
  }

  writeDouble(slot: number): void {
    this.put(slot, true);
  }

  private get(slot: number, isDouble: boolean): void {
    if (this.scope) this.body.get(this.localIn(this.scope, slot, isDouble, false));
    else this.load(slot, isDouble);
  }

  private put(slot: number, isDouble: boolean): void {
    const { scope } = this;
    const local = scope
      ? this.localIn(scope, slot, isDouble, true)
      : isDouble
        ? this.double
        : this.word;
    this.body.set(local);
    if (!scope || scope.writesThrough) this.store(slot, isDouble, local);
  }

  private load(slot: number, isDouble: boolean): FunctionBody {
    return this.body.constant(0).access(isDouble ? F64.load : I32.load, 4 * slot);
  }

  private store(slot: number, isDouble: boolean, local: number): void {
    this.body
      .constant(0)
      .get(local)
      .access(isDouble ? F64.store : I32.store, 4 * slot);
  }

  private localIn({ used }: Scope, slot: number, isDouble: boolean, writes: boolean): number {
    const key = isDouble ? -slot : slot;
    const local =
      this.locals.get(key) ?? this.body.declare(isDouble ? ValueType.f64 : ValueType.i32);
    this.locals.set(key, local);
    if (writes || !used.has(slot)) used.set(slot, { local, isDouble, isWritten: writes });
    return local;
  }
}

export function floatSlot(number: number): number {
  return Slot.fpr + number;
}
