/** What happens between instructions: devices act, interrupts arrive, and a waiting program rests. */
import { Faulted } from './fault';
import type { Machine } from './machine';

function nextDue({ timer, bus }: Machine): number {
  return Math.min(timer.state.due, bus.due);
}

/** Does whatever is due by now, so that the state at a count is the same however it was reached. */
export function catchUp(machine: Machine): void {
  const { clock, timer, bus, interrupts } = machine;
  while (timer.state.due <= clock.cycles) timer.tick();
  bus.catchUp(clock.cycles);
  interrupts.fireTriggers();
}

/** The instruction count up to which nothing is due. */
export function quietUntil(machine: Machine): number {
  const { clock, idleness, interrupts } = machine;
  const cycle = Math.min(nextDue(machine), idleness.due);
  return Math.min(cycle - clock.state.skippedCycles, interrupts.triggerCount);
}

/** After `wait`, the cycles up to the next thing that is due pass in one step. */
function doze(machine: Machine): void {
  const { clock, idleness, interrupts, bus } = machine;
  const due = nextDue(machine);
  if (interrupts.triggerCount !== Infinity) {
    machine.count++;
  } else if (due === Infinity || !(interrupts.isExpected || bus.awaitsUser || bus.isEnding)) {
    idleness.awaitUser();
  } else {
    idleness.passed(due - clock.cycles);
    machine.count++;
    clock.state.skippedCycles += due - clock.cycles;
  }
}

/** Call when the machine is to run on. It throws if it must suspend or take an interrupt instead. */
export function prepareToRun(machine: Machine): void {
  const { interrupts, idleness, cp0 } = machine;
  const lines = interrupts.pending;
  if (lines !== 0) interrupts.state.isAsleep = false;
  if (lines !== 0 && cp0.acceptsInterrupts) throw new Faulted({ code: 'interrupt', lines });
  idleness.settle();
  if (interrupts.state.isAsleep) doze(machine);
}
