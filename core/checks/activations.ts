/** What each call in progress has done with the general registers. */
import { CALLEE_SAVED, type CallerStack, callerStack } from '../analysis/convention';
import { has, membersOf, type RegisterSet } from '../isa/register-set';
import { A0, FP, RA, SP } from '../isa/registers';

export class Activation {
  /** The call depth that it is for. */
  depth = -1;
  entry = 0;
  /** The general registers when it began. */
  readonly atEntry = new Int32Array(32);
  /** Written by it or by what it called. */
  written: RegisterSet = 0;
  /** Read before being written, by it or by what it called. */
  inputs: RegisterSet = 0;
  /** Those whose present values it wrote itself, and which of them it has not read yet. */
  own: RegisterSet = 0;
  unread: RegisterSet = 0;
  /** Those whose values from the caller it has stored. */
  saved: RegisterSet = 0;
  /** Where it stored each of those. */
  private readonly savedAt = new Int32Array(32);

  begin(depth: number, entry: number, registers: Int32Array): void {
    this.depth = depth;
    this.entry = entry;
    const { atEntry } = this;
    // The registers before `$a0` and after `$fp` are never compared.
    for (let number = A0; number <= FP; number++) atEntry[number] = registers[number] ?? 0;
    this.written = this.inputs = this.own = this.unread = this.saved = 0;
  }

  note(reads: RegisterSet, writes: RegisterSet): void {
    this.inputs |= reads & ~this.written;
    this.written |= writes;
    this.own |= writes;
    this.unread = (this.unread & ~reads) | writes;
  }

  noteSave(register: number, address: number): void {
    this.saved |= 1 << register;
    this.savedAt[register] = address;
  }

  /** What it had on the stack when it made the call `callee`, if that is known. */
  stackAtCall(callee: Activation): CallerStack | undefined {
    if (this.depth !== callee.depth - 1) return undefined;
    const top = callee.atEntry[SP] ?? 0;
    const mustRestore = (register: number): boolean =>
      register === RA ||
      (has(CALLEE_SAVED, register) && this.atEntry[register] !== callee.atEntry[register]);
    const saves = membersOf(this.saved).filter(mustRestore);
    return callerStack(
      ((this.atEntry[SP] ?? 0) - top) | 0,
      saves.map((register) => ((this.savedAt[register] ?? 0) - top) | 0),
    );
  }

  /** Takes in what a finished call did. `changed` are the registers that it left different. */
  absorb(callee: Activation, changed: RegisterSet): void {
    this.inputs |= callee.inputs & ~this.written;
    this.written |= callee.written;
    this.own &= ~changed;
    this.unread &= ~callee.inputs;
  }
}

/** Deeper recursion than this reuses the records, and its outer calls go unchecked. */
const MOST_KEPT = 4096;

export class Activations {
  private readonly ring: Activation[] = [];

  /** Its `depth` says whether it is still the one for this depth. */
  at(depth: number): Activation {
    return (this.ring[depth % MOST_KEPT] ??= new Activation());
  }

  forget(): void {
    for (const activation of this.ring.filter(Boolean)) activation.depth = -1;
  }
}
