import { TIMER_LINE } from '../isa/cp0';
import type { CountTimer } from './count-timer';
import type { Bus } from './devices/bus';
import type { Interrupts } from './interrupts';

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
