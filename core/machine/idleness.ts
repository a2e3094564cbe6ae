import { CYCLES_PER_MILLISECOND } from './clock';
import { Faulted } from './fault';
import type { Machine } from './machine';
import { awaited } from './services/service';

/** How often a program that waits for an interrupt is looked at. */
export const LOOK_PERIOD = 10_000;

// In milliseconds. The longest holds a game that polls once a frame to about 60 frames a second.
const SHORTEST_POLL = 0.004;
const IDLE_POLL = 0.1;
const LONGEST_POLL = 16;
const REST = 10;

/** A loop this short that changes no register is doing nothing but poll. */
const TIGHT_LOOP = 16;
const LOOKS_UNTIL_STUCK = 100;

/**
 * Notices that a program is only waiting, and has the host rest instead of spinning. It is no part
 * of the machine's state: it changes how long a run takes, and ends one that nothing could wake.
 */
export class Idleness {
  private owed = 0;
  private lastPoll = 0;
  private nextLook = 0;
  private readonly registers = new Int32Array(32);
  private fruitlessLooks = 0;

  constructor(private readonly machine: Machine) {}

  /** The cycle at which `settle` next wants to be called. */
  get due(): number {
    const { bus, timer, clock } = this.machine;
    if (!bus.awaitsUser && !timer.isRealTime) return Infinity;
    return clock.cycles - (clock.cycles % LOOK_PERIOD) + LOOK_PERIOD;
  }

  /** Notes that the program has looked for input and found none. */
  polled(): void {
    const { cycles } = this.machine.clock;
    const gap = cycles - this.lastPoll;
    this.lastPoll = cycles;
    this.passed(gap);
    const isIdle = gap <= TIGHT_LOOP && this.isUnchanged();
    if (isIdle) this.owed += IDLE_POLL;
    const isStuck = isIdle && this.machine.bus.isInputOver;
    this.fruitlessLooks = isStuck ? this.fruitlessLooks + 1 : 0;
  }

  /** Notes cycles that were spent waiting. */
  passed(cycles: number): void {
    this.owed += Math.min(Math.max(cycles / CYCLES_PER_MILLISECOND, SHORTEST_POLL), LONGEST_POLL);
  }

  rested(): void {
    this.owed = 0;
    this.lastPoll = this.machine.clock.cycles;
  }

  /** Call before running on. It may suspend the machine, or find that it would wait for ever. */
  settle(): void {
    const { clock, bus, interrupts, host } = this.machine;
    const { due } = this;
    if (due !== this.nextLook && due !== Infinity) {
      const isIdle = this.isUnchanged();
      if (isIdle) this.owed += REST;
      const isStuck = isIdle && bus.isInputOver && !interrupts.isExpected;
      this.fruitlessLooks = isStuck ? this.fruitlessLooks + 1 : 0;
    }
    this.nextLook = due;
    if (this.fruitlessLooks >= LOOKS_UNTIL_STUCK) throw new Faulted({ code: 'end-of-input' });
    if (this.owed < REST) return;
    if (!clock.isVirtual && this.fruitlessLooks === 0) awaited(host.devices.rest(this.owed));
    this.owed = 0;
  }

  /** For a machine that only the user can wake. */
  awaitUser(): void {
    const { devices } = this.machine.host;
    if (!devices.isAttended) throw new Faulted({ code: 'endless-wait' });
    awaited(devices.rest(LONGEST_POLL));
  }

  private isUnchanged(): boolean {
    const { machine, registers } = this;
    let isSame = true;
    for (let number = 0; number < registers.length; number++) {
      isSame &&= registers[number] === machine.register(number);
      registers[number] = machine.register(number);
    }
    return isSame;
  }
}
