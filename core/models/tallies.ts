import { INSTRUCTION_CLASSES } from '../isa/classes';
import { PAGE_BITS, PAGE_MASK, PAGE_SIZE } from '../machine/arena';

/** What is counted for each address of code. `calls` are those that arrive there. */
export const Tally = {
  runs: 0,
  stalls: 1,
  misses: 2,
  taken: 3,
  mispredicted: 4,
  calls: 5,
} as const;
const COLUMNS = Object.keys(Tally).length;

/** Counts by address, which take memory by the size of the code and not by the length of the run. */
export class Tallies {
  state = {
    pages: new Map<number, Float64Array>(),
    /** In the order of `INSTRUCTION_CLASSES`. */
    mix: new Float64Array(INSTRUCTION_CLASSES.length),
  };
  /** The page last added to, which is valid only for the state that it came from. */
  private recent = { state: {}, number: -1, page: new Float64Array(0) as Float64Array };

  add(pc: number, column: number, amount = 1): void {
    const number = pc >>> PAGE_BITS;
    if (this.recent.number !== number || this.recent.state !== this.state) this.turnTo(number);
    const { page } = this.recent;
    const index = ((pc & PAGE_MASK) >> 2) * COLUMNS + column;
    page[index] = (page[index] ?? 0) + amount;
  }

  addRun(pc: number, classIndex: number): void {
    const { mix } = this.state;
    mix[classIndex] = (mix[classIndex] ?? 0) + 1;
    this.add(pc, Tally.runs);
  }

  get(pc: number, column: number): number {
    return (
      this.state.pages.get(pc >>> PAGE_BITS)?.[((pc & PAGE_MASK) >> 2) * COLUMNS + column] ?? 0
    );
  }

  /** Those at which anything has been counted, in order. */
  addresses(): number[] {
    const isCounted = (pc: number): boolean =>
      this.get(pc, Tally.runs) + this.get(pc, Tally.stalls) + this.get(pc, Tally.calls) > 0;
    return [...this.state.pages.keys()]
      .sort((a, b) => a - b)
      .flatMap((page) =>
        Array.from({ length: PAGE_SIZE / 4 }, (_, index) => page * PAGE_SIZE + 4 * index).filter(
          isCounted,
        ),
      );
  }

  private turnTo(number: number): void {
    const { state } = this;
    const page = state.pages.get(number) ?? new Float64Array((PAGE_SIZE / 4) * COLUMNS);
    state.pages.set(number, page);
    this.recent = { state, number, page };
  }
}
