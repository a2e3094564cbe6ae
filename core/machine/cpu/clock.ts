import { awaited, type Host } from '../../base/host';
import type { ResolvedOptions } from '../../options/profiles';
import { MARS_SPEED } from '../../options/speeds';
import type { Progress } from './progress';

/** How fast the simulated processor is taken to be, which is about as fast as MARS runs. */
export const CYCLES_PER_MILLISECOND = MARS_SPEED / 1000;

/** A machine's time. It depends only on what the machine has done, so a replay reproduces it. */
export class Clock {
  readonly state = { skippedCycles: 0, sleptMilliseconds: 0 };
  /** Whether the program is told this time instead of the host's, and sleeps without waiting. */
  readonly isVirtual: boolean;

  constructor(
    { virtualTime, keys }: ResolvedOptions,
    private readonly host: Pick<Host, 'clock' | 'devices'>,
    private readonly progress: Progress,
  ) {
    this.isVirtual = virtualTime ?? (keys !== undefined && !host.devices.isAttended);
  }

  /** The devices' time: a cycle for each instruction, plus the cycles that `wait` has skipped. */
  get cycles(): number {
    return this.progress.count + this.state.skippedCycles;
  }

  get elapsedMilliseconds(): number {
    return this.state.sleptMilliseconds + this.cycles / CYCLES_PER_MILLISECOND;
  }

  /** What the program is told when it asks the time. */
  now(): number {
    return this.isVirtual ? Math.floor(this.elapsedMilliseconds) : this.host.clock.now();
  }

  sleep(milliseconds: number): void {
    if (!this.isVirtual) awaited(this.host.clock.sleep(milliseconds));
    this.state.sleptMilliseconds += milliseconds;
  }
}
