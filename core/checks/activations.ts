/** What each call in progress has done with the general registers. */
import type { RegisterSet } from '../isa/register-set';
import { A0, SP } from '../isa/registers';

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

  begin(depth: number, entry: number, registers: Int32Array): void {
    this.depth = depth;
    this.entry = entry;
    const { atEntry } = this;
    // Only the arguments, temporaries, saved registers and `$sp` are ever compared.
    for (let number = A0; number <= SP; number++) atEntry[number] = registers[number] ?? 0;
    this.written = this.inputs = this.own = this.unread = this.saved = 0;
  }

  note(reads: RegisterSet, writes: RegisterSet): void {
    this.inputs |= reads & ~this.written;
    this.written |= writes;
    this.own |= writes;
    this.unread = (this.unread & ~reads) | writes;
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
