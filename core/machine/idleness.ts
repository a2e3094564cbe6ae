import { awaited } from '../base/host';
import { Slot } from './arena';
import { CYCLES_PER_MILLISECOND } from './clock';
import { type Access, Faulted } from './fault';
import type { Machine } from './machine';
import type { PageWatcher } from './memory';

/** How often a program that waits for an interrupt is looked at, and how often any other is. */
export const LOOK_PERIOD = 10_000;
const GLANCE_PERIOD = 2_000_000;

// In milliseconds. The longest holds a game that polls once a frame to about 60 frames a second.
const SHORTEST_POLL = 0.004;
const IDLE_POLL = 0.1;
const LONGEST_POLL = 16;
const REST = 10;

/** A loop this short that changes no register is doing nothing but poll. */
const TIGHT_LOOP = 16;
const LOOKS_UNTIL_STUCK = 100;

/** The general and floating-point registers, HI and LO. */
const COMPARED = [...Array.from({ length: Slot.cp0 }, (_, id) => id), Slot.hi, Slot.lo];

/**
 * Notices that a program is only waiting, and has the host rest instead of spinning. It is no part
 * of the machine's state: it changes how long a run takes, and ends one that nothing could wake.
 */
export class Idleness implements PageWatcher {
  /** The cycle at which `settle` next wants to be called. */
  due = Infinity;
  private owed = 0;
  private lastPoll = 0;
  private lastSleep = 0;
  private wasIdle = false;
  private readonly registers = new Int32Array(COMPARED.length);
  private fruitlessLooks = 0;

  constructor(private readonly machine: Machine) {}

  /** Notes that the program has looked for input and found none. */
  polled(): void {
    const { cycles } = this.machine.clock;
    const isIdle = cycles - this.lastPoll <= TIGHT_LOOP && this.isUnchanged();
    this.passed(cycles - Math.max(this.lastPoll, this.lastSleep));
    this.lastPoll = cycles;
    if (isIdle) this.owed += IDLE_POLL;
    this.noteLook(isIdle);
  }

  /** Notes cycles that were spent waiting. */
  passed(cycles: number): void {
    this.owed += Math.min(Math.max(cycles / CYCLES_PER_MILLISECOND, SHORTEST_POLL), LONGEST_POLL);
  }

  slept(): void {
    this.owed = 0;
    this.lastSleep = this.machine.clock.cycles;
  }

  /** Call before running on. It may suspend the machine, or find that it would wait for ever. */
  settle(): void {
    const { clock, bus, timer, interrupts, host } = this.machine;
    const isListening = bus.awaitsUser || timer.isRealTime;
    if (clock.cycles >= this.due) {
      this.wasIdle = this.isUnchanged() && (isListening || !interrupts.isExpected);
      if (this.wasIdle) this.owed += REST;
      if (isListening) this.noteLook(this.wasIdle);
      this.due = Infinity;
    }
    const otherPeriod = host.devices.isAttended ? GLANCE_PERIOD : Infinity;
    const period =
      isListening || (this.wasIdle && host.devices.isAttended) ? LOOK_PERIOD : otherPeriod;
    this.due = Math.min(this.due, clock.cycles + period);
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

  /** A program that seems stuck is watched, since any store may be progress. */
  watches(_page: number, access: Access): boolean {
    return access === 'store' && this.fruitlessLooks > 0;
  }

  accessing(): void {
    this.fruitlessLooks = 0;
  }

  private noteLook(isIdle: boolean): void {
    const { bus, interrupts, memory, pages } = this.machine;
    const isStuck = isIdle && bus.isInputOver && !interrupts.isExpected;
    this.fruitlessLooks = isStuck ? this.fruitlessLooks + 1 : 0;
    if (this.fruitlessLooks !== 1) return;
    memory.watchers.add(this);
    pages.closeAllForWriting();
  }

  private isUnchanged(): boolean {
    const { machine, registers } = this;
    let isSame = true;
    for (let index = 0; index < registers.length; index++) {
      const value = machine.arena.get(COMPARED[index] ?? 0);
      isSame &&= registers[index] === value;
      registers[index] = value;
    }
    return isSame;
  }
}
