import type { ModelSettings } from '../options/models';

/** Guesses whether a branch will be taken. A table starts at "not taken", and weakly so with 2 bits. */
export class Predictor {
  state: { counters: Uint8Array };
  private readonly kind: ModelSettings['predictor'];
  private readonly highest: number;

  constructor({ predictor, predictorEntries }: ModelSettings) {
    this.kind = predictor;
    this.highest = predictor === '2-bit' ? 3 : 1;
    this.state = { counters: new Uint8Array(predictorEntries).fill(this.highest >> 1) };
  }

  /** The table's entry for a branch and what it holds, if there is a table. */
  entryFor(pc: number): { index: number; counter: number } | undefined {
    const index = (pc >>> 2) % this.state.counters.length;
    return this.kind.endsWith('bit')
      ? { index, counter: this.state.counters[index] ?? 0 }
      : undefined;
  }

  /** Returns the guess, and then learns the outcome. */
  predict(pc: number, target: number, isTaken: boolean): boolean {
    const { kind, highest } = this;
    if (kind === 'not-taken' || kind === 'taken') return kind === 'taken';
    if (kind === 'backward') return target <= pc;
    const { counters } = this.state;
    const index = (pc >>> 2) % counters.length;
    const counter = counters[index] ?? 0;
    counters[index] = isTaken ? Math.min(counter + 1, highest) : Math.max(counter - 1, 0);
    return counter > highest >> 1;
  }
}
