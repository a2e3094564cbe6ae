import type { RunConditions } from '../../engine/engine';
import type { History } from '../../engine/history/history';
import { PendingTransfer } from '../../engine/transfers';
import { Slot } from '../../machine/arena';
import type { BreakpointTable } from '../breakpoints/breakpoint-table';
import { type FinalStop, type Motion, runUntil } from '../motion/motion';

/** Runs forwards as far as the user's breakpoints and choices allow. */
export class Runner {
  /** How many instructions a run may do before it next gives way. */
  allowance = Infinity;
  stopsAtSdbbp = true;
  stopsInHandlers = false;

  constructor(
    private readonly history: History,
    private readonly breakpoints: BreakpointTable,
  ) {}

  /** Whether the PC is in the delay slot of a call. */
  get isAboutToCall(): boolean {
    return this.history.machine.arena.get(Slot.pendingTransfer) === PendingTransfer.call;
  }

  /** It goes on past the breakpoints whose rules say so. */
  *run(count: number, given: RunConditions): Motion<FinalStop> {
    const { history, breakpoints } = this;
    const { machine } = history;
    const end = machine.count + count;
    const stopsInHandlers = (): boolean => given.stopInHandler ?? this.stopsInHandlers;
    const conditions = {
      stopAtSdbbp: this.stopsAtSdbbp,
      ...given,
      // The user may ask for it while the program runs.
      get stopInHandler() {
        return stopsInHandlers();
      },
    };
    if ((given.breakFrom ?? 0) > machine.count) breakpoints.leave();
    for (;;) {
      const stop = yield* runUntil(history, end, conditions, () => this.allowance);
      if (breakpoints.confirms(stop, 'forwards')) return stop;
      if (stop.reason === 'watchpoint' && stop.isObserved) return { reason: 'observer' };
      if (stop.reason === 'breakpoint') conditions.breakFrom = machine.count + 1;
      else if (machine.calls.depth < (given.callFloor ?? 0)) return { reason: 'returned' };
    }
  }
}
