/** How the interpreter and compiled code hand over to each other. */

/** A compiled region: it takes an entry's number and a budget, and returns an exit's number. */
export type RegionFunction = (entry: number, budget: number) => number;

/** A point at which compiled code can be entered. */
export interface Entry {
  run: RegionFunction;
  number: number;
  /** How many instructions may run before the code next checks its budget. */
  minBudget: number;
}

/**
 * How much each way of reaching a word counts towards making it an entry. One arrival from
 * elsewhere is enough. A bailout mostly has a passing cause, such as the first write to a page, so
 * it takes many.
 */
export const Arrival = { none: 0, afterBailout: 1, fromElsewhere: 4096 } as const;

export function wantsEntry({ arrivals }: { arrivals: number }): boolean {
  return arrivals >= Arrival.fromElsewhere;
}
