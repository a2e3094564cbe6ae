import { Slot } from '../../machine/arena';
import { F64, type FunctionBody, I32, I64, Op, ValueType } from './wasm';

interface Cached {
  local: number;
  isDouble: boolean;
  isWritten: boolean;
}

/** Keeps the words of state that a region uses in locals, from its entry to its exit. */
export class RegisterLocals {
  private readonly cached = new Map<number, Cached>();
  private readonly half: number;

  /** A pair that is ever used as a double lives in one f64, so that its arithmetic is direct. */
  constructor(
    private readonly body: FunctionBody,
    private readonly doublePairs: ReadonlySet<number>,
  ) {
    this.half = body.declare(ValueType.i32);
  }

  read(slot: number): void {
    const { body } = this;
    if (slot === 0) body.constant(0);
    else if (!this.doublePairs.has(slot & ~1)) body.get(this.cache(slot, false).local);
    else {
      this.readDouble(slot & ~1);
      body.op(I64.reinterpret);
      if (slot & 1) body.long(32).op(I64.shrU);
      body.op(I32.wrap);
    }
  }

  /** Takes the value from the stack. */
  write(slot: number): void {
    const { body } = this;
    if (slot === 0) body.op(Op.drop);
    else if (!this.doublePairs.has(slot & ~1)) body.set(this.cacheForWriting(slot, false));
    else {
      body.set(this.half);
      for (const part of [slot & ~1, slot | 1]) {
        if (part === slot) body.get(this.half);
        else this.read(part);
        body.op(I64.extendU);
      }
      body.long(32).op(I64.shl).op(I64.or).op(F64.reinterpret);
      this.writeDouble(slot & ~1);
    }
  }

  readDouble(slot: number): void {
    this.body.get(this.cache(slot, true).local);
  }

  writeDouble(slot: number): void {
    this.body.set(this.cacheForWriting(slot, true));
  }

  loadAll(): void {
    for (const [slot, { local, isDouble }] of this.cached) {
      this.body
        .constant(0)
        .access(isDouble ? F64.load : I32.load, 4 * slot)
        .set(local);
    }
  }

  storeWritten(): void {
    for (const [slot, { local, isDouble, isWritten }] of this.cached) {
      if (isWritten)
        this.body
          .constant(0)
          .get(local)
          .access(isDouble ? F64.store : I32.store, 4 * slot);
    }
  }

  private cache(slot: number, isDouble: boolean): Cached {
    let cached = this.cached.get(slot);
    if (!cached) {
      cached = {
        local: this.body.declare(isDouble ? ValueType.f64 : ValueType.i32),
        isDouble,
        isWritten: false,
      };
      this.cached.set(slot, cached);
    }
    return cached;
  }

  private cacheForWriting(slot: number, isDouble: boolean): number {
    const cached = this.cache(slot, isDouble);
    cached.isWritten = true;
    return cached.local;
  }
}

export function floatSlot(number: number): number {
  return Slot.fpr + number;
}
