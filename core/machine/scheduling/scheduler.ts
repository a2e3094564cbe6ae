import type { Clock } from '../cpu/clock';
import type { Coprocessor0 } from '../cpu/coprocessor0';
import type { Progress } from '../cpu/progress';
import { Faulted } from '../fault';
import type { IdleDetector } from './idle-detector';
import { type InterruptSources, isInterruptExpected } from './interrupt-sources';

interface SchedulerParts extends InterruptSources {
  progress: Progress;
  clock: Clock;
  cp0: Coprocessor0;
  idle: IdleDetector;
}

/**
 * Does what happens between instructions: devices act, interrupts arrive, and a waiting program
 * rests. The engine runs undisturbed up to the next such event, so time costs nothing until then.
 */
export class Scheduler {
  constructor(private readonly parts: SchedulerParts) {}

  /** The instruction count at which the next event is due. */
  get nextEventCount(): number {
    const { clock, idle, interrupts } = this.parts;
    const cycle = Math.min(this.nextDeviceCycle, idle.due);
    return Math.min(cycle - clock.state.skippedCycles, interrupts.nextTriggerCount);
  }

  /** Does whatever is due by now, so that the state at a count is the same however it was reached. */
  catchUp(): void {
    const { clock, timer, bus, interrupts } = this.parts;
    while (timer.state.due <= clock.cycles) timer.tick();
    bus.catchUp(clock.cycles);
    interrupts.fireTriggers();
  }

  /** Call before running on. It throws if the machine must suspend or take an interrupt instead. */
  prepareToRun(): void {
    const { interrupts, idle, cp0 } = this.parts;
    const lines = interrupts.pending;
    if (lines !== 0) interrupts.state.isAsleep = false;
    if (lines !== 0 && cp0.acceptsInterrupts) throw new Faulted({ code: 'interrupt', lines });
    idle.update();
    if (interrupts.state.isAsleep) this.skipToNextEvent();
  }

  /** Lets time pass for a system call that sleeps. */
  sleep(milliseconds: number): void {
    if (milliseconds <= 0) return;
    const { clock, idle, bus } = this.parts;
    clock.sleep(milliseconds);
    idle.noteSleep();
    bus.noteSleep();
  }

  private get nextDeviceCycle(): number {
    return Math.min(this.parts.timer.state.due, this.parts.bus.due);
  }

  /** After `wait`, all the cycles up to the next event pass in one step. */
  private skipToNextEvent(): void {
    const { progress, clock, idle, interrupts, bus } = this.parts;
    const due = this.nextDeviceCycle;
    if (interrupts.nextTriggerCount !== Infinity) {
      progress.count++;
    } else if (
      due === Infinity ||
      !(isInterruptExpected(this.parts) || bus.awaitsUser || bus.willEndRun)
    ) {
      idle.awaitUser();
    } else {
      idle.noteWait(due - clock.cycles);
      progress.count++;
      clock.state.skippedCycles += due - clock.cycles;
    }
  }
}
