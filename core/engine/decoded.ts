import type { Instruction } from '../isa/instruction';

/** A word of code that has been fetched. A store to its address makes a new one replace it. */
export interface Decoded {
  /** Numbers the places of code densely from 0. A word takes the id of the one that it replaces. */
  readonly id: number;
  readonly address: number;
  readonly word: number;
  /** Undefined if the word encodes no instruction. */
  readonly instruction: Instruction | undefined;
}

/**
 * Keeps a value for each decoded word, computed on first use. It does the job of a `WeakMap`, but
 * is an array by id, which is fast enough to consult for every instruction that runs.
 */
export class SideTable<Value> {
  private readonly rows: ({ decoded: Decoded; value: Value } | undefined)[] = [];

  constructor(private readonly compute: (decoded: Decoded) => Value) {}

  get(decoded: Decoded): Value {
    const row = this.rows[decoded.id];
    return row?.decoded === decoded ? row.value : this.add(decoded);
  }

  private add(decoded: Decoded): Value {
    const value = this.compute(decoded);
    // A long gap would turn the array into a hash table.
    while (this.rows.length < decoded.id) this.rows.push(undefined);
    this.rows[decoded.id] = { decoded, value };
    return value;
  }
}
