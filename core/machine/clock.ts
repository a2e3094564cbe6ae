import { awaited } from '../base/host';
import type { Machine } from './machine';

/** The speed that a program's own idea of time goes by, which is about MARS's. */
export const CYCLES_PER_MILLISECOND = 5000;

/** A machine's time, which depends on nothing but what it has done. */
export class Clock {
  readonly state = { skippedCycles: 0, sleptMilliseconds: 0 };
  readonly isVirtual: boolean;

  constructor(private readonly machine: Machine) {
    const { virtualTime, keys } = machine.program.options;
    this.isVirtual = virtualTime ?? (keys !== undefined && !machine.host.devices.isAttended);
  }

  /** One for each instruction, and those that `wait` has let pass. Devices go by it. */
  get cycles(): number {
    return this.machine.count + this.state.skippedCycles;
  }

  get elapsedMilliseconds(): number {
    return this.state.sleptMilliseconds + this.cycles / CYCLES_PER_MILLISECOND;
  }

  /** What the program is told when it asks the time. */
  now(): number {
    return this.isVirtual ? Math.floor(this.elapsedMilliseconds) : this.machine.host.clock.now();
  }

  sleep(milliseconds: number): void {
    if (milliseconds <= 0) return;
    if (!this.isVirtual) awaited(this.machine.host.clock.sleep(milliseconds));
    this.state.sleptMilliseconds += milliseconds;
    this.machine.idleness.slept();
    this.machine.bus.slept();
  }
}
