/** What the compiler learns about each word of code while the program runs. */

/**
 * How much each way of reaching a word counts towards making it an entry of compiled code. One
 * arrival from elsewhere is enough. A bailout mostly has a passing cause, such as the first write
 * to a page, so it takes many.
 */
export const Arrival = { none: 0, afterBailout: 1, fromElsewhere: 4096 } as const;

/** A compiled region: it takes an entry's number and a budget, and returns an exit's number. */
export type RegionFunction = (entry: number, budget: number) => number;

/** A point at which compiled code can be entered. */
export interface Entry {
  run: RegionFunction;
  number: number;
  /** How many instructions may run before the code next checks its budget. */
  minBudget: number;
}

export class WordProfile {
  entry: Entry | undefined = undefined;
  /** Where the word has jumped to, if it jumps through a register. */
  targets: Set<number> | undefined = undefined;
  /** Whether the last compilation had to leave the word out, so that another would not help. */
  isLeftOut = false;
  private arrivals = 0;

  /** Whether compiled code should have an entry at the word. */
  get wantsEntry(): boolean {
    return this.arrivals >= Arrival.fromElsewhere;
  }

  addArrival(weight: number): void {
    this.arrivals = Math.min(this.arrivals + weight, Arrival.fromElsewhere);
  }

  addTarget(address: number): void {
    (this.targets ??= new Set()).add(address);
  }
}
