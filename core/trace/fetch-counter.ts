import type { Observer } from '../engine/observer';
import type { Machine } from '../machine/machine';
import { segmentAt } from '../program/segments';

/** Counts as MARS's `ic` does: fetches from `.text`, but not from the address of the last one. */
export class FetchCounter implements Observer {
  readonly seenUntil = 0;
  count = 0;
  private last = -1;
  private isPastLast = false;

  constructor(private readonly machine: Machine) {}

  /** Whether the program has run off the end of its text, where MARS fetches once more. */
  get isAtEnd(): boolean {
    const { pc, space } = this.machine;
    return this.isPastLast && space.isEndOfText(pc);
  }

  before(_decoded: unknown, pc: number): void {
    if (pc === this.last || segmentAt(this.machine.space.code, pc >>> 0)?.section !== 'text')
      return;
    this.last = pc;
    this.count++;
  }

  after(): boolean {
    this.isPastLast = this.machine.exitCode === undefined;
    return false;
  }

  interrupted(): void {
    // The fetch has been counted already.
  }
}
