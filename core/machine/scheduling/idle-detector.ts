import { awaited, type Host } from '../../base/host';
import { type Arena, Slot } from '../arena';
import { type Clock, CYCLES_PER_MILLISECOND } from '../cpu/clock';
import { type Access, Faulted } from '../fault';
import type { Memory, PageWatcher } from '../memory/memory';
import type { Pages } from '../memory/pages';
import { type InterruptSources, isInterruptExpected } from './interrupt-sources';

/** The cycles between samples of a program that may be waiting for an interrupt, and of any other. */
const SamplePeriod = { waiting: 10_000, busy: 2_000_000 } as const;

/**
 * The rest, in milliseconds, that a poll earns if it finds no input. The longest holds a game that
 * polls once for each picture to about 60 pictures a second.
 */
const PollRest = { shortest: 0.004, inTightLoop: 0.1, longest: 16 } as const;
/** The host rests only once this many milliseconds have been earned. */
const SHORTEST_REST = 10;
/** The most, in milliseconds, that it rests at once to keep to the robot's speed. */
const LONGEST_ROBOT_REST = 50;

/** A loop of at most this many cycles that changes no register is doing nothing but poll. */
const TIGHT_LOOP = 16;
const SAMPLES_UNTIL_STUCK = 100;

/** The general and floating-point registers, HI and LO. */
const COMPARED_SLOTS = [...Array.from({ length: Slot.cp0 }, (_, id) => id), Slot.hi, Slot.lo];

interface IdleDetectorParts extends InterruptSources {
  host: Pick<Host, 'devices'>;
  arena: Arena;
  clock: Clock;
  memory: Memory;
  pages: Pages;
}

/**
 * Notices that a program is only waiting, and has the host rest instead of spinning. It is no part
 * of the machine's state: it changes how long a run takes, and ends one that nothing could wake.
 */
export class IdleDetector implements PageWatcher {
  /** The cycle at which `update` takes the next sample. */
  due = Infinity;
  private millisecondsToRest = 0;
  private lastPollCycle = 0;
  private lastSleepCycle = 0;
  /** The machine's time up to which the host has kept to the robot's speed. */
  private pacedUntil = 0;
  private wasIdle = false;
  private readonly lastRegisters = new Int32Array(COMPARED_SLOTS.length);
  /** How many samples in a row have found the program waiting for input that will never come. */
  private stuckSamples = 0;

  constructor(private readonly parts: IdleDetectorParts) {}

  /** Notes that the program has looked for input and found none. */
  notePoll(): void {
    const { cycles } = this.parts.clock;
    const isIdle = cycles - this.lastPollCycle <= TIGHT_LOOP && this.areRegistersUnchanged();
    this.noteWait(cycles - Math.max(this.lastPollCycle, this.lastSleepCycle));
    this.lastPollCycle = cycles;
    if (isIdle) this.millisecondsToRest += PollRest.inTightLoop;
    this.noteSample(isIdle);
  }

  noteWait(cycles: number): void {
    const milliseconds = Math.max(cycles / CYCLES_PER_MILLISECOND, PollRest.shortest);
    this.millisecondsToRest += Math.min(milliseconds, PollRest.longest);
  }

  /** A program that sleeps paces itself, and needs no further rest. */
  noteSleep(): void {
    this.millisecondsToRest = 0;
    this.lastSleepCycle = this.parts.clock.cycles;
    this.pacedUntil = this.parts.clock.elapsedMilliseconds;
  }

  /** Call before running on. It may suspend the machine, or find that it would wait for ever. */
  update(): void {
    const { clock, bus, timer, host } = this.parts;
    const { isAttended } = host.devices;
    const isListening = bus.awaitsUser || timer.isRealTime;
    if (clock.cycles >= this.due) {
      this.wasIdle =
        this.areRegistersUnchanged() && (isListening || !isInterruptExpected(this.parts));
      if (this.wasIdle) this.millisecondsToRest += SHORTEST_REST;
      if (isListening) this.noteSample(this.wasIdle);
      this.due = Infinity;
    }
    const busyPeriod = isAttended ? SamplePeriod.busy : Infinity;
    const period = isListening || (this.wasIdle && isAttended) ? SamplePeriod.waiting : busyPeriod;
    this.due = Math.min(this.due, clock.cycles + period);
    if (this.stuckSamples >= SAMPLES_UNTIL_STUCK) throw new Faulted({ code: 'end-of-input' });
    this.followRobot();
    if (this.millisecondsToRest < SHORTEST_REST) return;
    if (!clock.isVirtual && this.stuckSamples === 0)
      awaited(host.devices.rest(this.millisecondsToRest));
    this.millisecondsToRest = 0;
    this.pacedUntil = clock.elapsedMilliseconds;
  }

  /** Rests a machine that only the user can wake, or faults if there is no user. */
  awaitUser(): void {
    const { devices } = this.parts.host;
    if (!devices.isAttended) throw new Faulted({ code: 'endless-wait' });
    awaited(devices.rest(PollRest.longest));
  }

  /** While a program seems stuck its stores are watched, since any of them may be progress. */
  watches(_page: number, access: Access): boolean {
    return access === 'store' && this.stuckSamples > 0;
  }

  accessing(): void {
    this.stuckSamples = 0;
  }

  /** While somebody watches the robot move, the machine's time must pass as fast as real time. */
  private followRobot(): void {
    const { bus, clock, host } = this.parts;
    const now = clock.elapsedMilliseconds;
    if (bus.robot?.isMoving && host.devices.isAttended && this.pacedUntil <= now)
      this.millisecondsToRest = Math.min(now - this.pacedUntil, LONGEST_ROBOT_REST);
    else this.pacedUntil = now;
  }

  private noteSample(isIdle: boolean): void {
    const { bus, memory, pages } = this.parts;
    const isStuck =
      isIdle && bus.isInputOver && !isInterruptExpected(this.parts) && !bus.robot?.isAwaited;
    this.stuckSamples = isStuck ? this.stuckSamples + 1 : 0;
    if (this.stuckSamples !== 1) return;
    memory.watchers.add(this);
    pages.writeProtectAll();
  }

  /** Compares the registers with what they held at the last call. */
  private areRegistersUnchanged(): boolean {
    const { parts, lastRegisters } = this;
    let isSame = true;
    for (let index = 0; index < lastRegisters.length; index++) {
      const value = parts.arena.get(COMPARED_SLOTS[index] ?? 0);
      isSame &&= lastRegisters[index] === value;
      lastRegisters[index] = value;
    }
    return isSame;
  }
}
