const LONGEST_CATCH_UP_MS = 50;
const FASTEST_VISIBLE = 50;

/** Holds a run to so many instructions a second. */
export class Pace {
  /** Undefined for no limit. */
  private speed: number | undefined;
  /** The time by which the instructions up to `count` were due. */
  private due = 0;
  private count = 0;

  /** Whether the run can be followed by eye. */
  get isVisible(): boolean {
    return this.speed !== undefined && this.speed <= FASTEST_VISIBLE;
  }

  limitTo(speed: number | undefined, count: number): void {
    this.speed = speed;
    this.restart(count);
  }

  restart(count: number): void {
    this.due = performance.now();
    this.count = count;
  }

  /** How many more instructions may run now. */
  allowance(count: number): number {
    if (this.speed === undefined) return Infinity;
    const now = performance.now();
    const interval = 1000 / this.speed;
    // Time spent waiting for input is not made up for afterwards.
    this.due = Math.max(
      this.due + (count - this.count) * interval,
      now - Math.max(interval, LONGEST_CATCH_UP_MS),
    );
    this.count = count;
    return Math.floor((now - this.due) / interval + 1e-6);
  }
}
