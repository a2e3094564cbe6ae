import { type ClockHost, PENDING, type Pending } from '../../core/base/host';
import type { Timer } from '../../platform/platform';

export class TimerClock implements ClockHost {
  /** By their length, since a handler may sleep while the program that it interrupted does. */
  private readonly sleeps = new Map<number, { timer: Timer; start: number; isOver: boolean }>();

  constructor(private readonly wake: () => void) {}

  /** The milliseconds that have passed of the latest sleep, if one is under way. */
  get sleptSoFar(): number | undefined {
    const [length, sleep] = [...this.sleeps].at(-1) ?? [];
    return sleep && Math.min(performance.now() - sleep.start, length ?? 0);
  }

  isSleeping(milliseconds: number): boolean {
    return this.sleeps.has(milliseconds);
  }

  now(): number {
    return Date.now();
  }

  sleep(milliseconds: number): true | Pending {
    const begun = this.sleeps.get(milliseconds);
    if (begun) return begun.isOver && this.sleeps.delete(milliseconds) ? true : PENDING;
    const end = (): void => {
      sleep.isOver = true;
      this.wake();
    };
    const sleep = { timer: setTimeout(end, milliseconds), start: performance.now(), isOver: false };
    this.sleeps.set(milliseconds, sleep);
    return PENDING;
  }

  cancel(): void {
    for (const { timer } of this.sleeps.values()) clearTimeout(timer);
    this.sleeps.clear();
  }
}
