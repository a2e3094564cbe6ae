import { TIMER_LINE } from '../../isa/cp0';
import type { CountTimer } from '../cpu/count-timer';
import type { Interrupts } from '../cpu/interrupts';
import type { Bus } from '../devices/bus';

export interface InterruptSources {
  timer: CountTimer;
  bus: Bus;
  interrupts: Interrupts;
}

/** Whether an interrupt is going to come even if the user does nothing. */
export function isInterruptExpected({ timer, bus, interrupts }: InterruptSources): boolean {
  const isTimerArmed = timer.state.due !== Infinity && interrupts.isEnabled(TIMER_LINE);
  return isTimerArmed || interrupts.nextTriggerCount !== Infinity || bus.willInterrupt;
}
