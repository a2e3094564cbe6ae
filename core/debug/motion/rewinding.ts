/** Going backwards, which is running forwards from a checkpoint and noting the last thing seen. */
import type { History } from '../../engine/history/history';
import { type FinalStop, type Motion, runUntil } from './motion';

export const UNSTOPPABLE = { breakFrom: Infinity, ignoreWatchpoints: true };

/** A long replay leaves a checkpoint this near its end, since the next move back is often short. */
const NEARBY = 20_000;
const FIRST_WINDOW = 256;
const WINDOW_GROWTH = 16;

export function* goTo(history: History, count: number): Motion<void> {
  const { machine } = history;
  if (count < machine.count || machine.exitCode !== undefined) history.rewind(count);
  if (count - machine.count > 2 * NEARBY) {
    yield* runUntil(history, count - NEARBY, UNSTOPPABLE);
    history.mark();
  }
  if (count > machine.count) yield* runUntil(history, count, UNSTOPPABLE);
}

/** Runs from the present up to `end`, and gives the last thing of interest with the count to go to. */
export type Scan<Found> = (end: number) => Motion<Found | undefined>;

/**
 * Goes to the last thing that `scan` finds before the present, or else to the start of history.
 * It looks in ever longer windows, so that what is near is found quickly.
 */
export function* goToLast<Found extends { count: number }>(
  history: History,
  scan: Scan<Found>,
): Motion<Found | undefined> {
  let end = history.machine.count;
  for (let window = FIRST_WINDOW; end > history.start; window *= WINDOW_GROWTH) {
    const from = Math.max(end - window, history.checkpointBefore(end - 1));
    yield* goTo(history, from);
    const found = yield* scan(end);
    if (found) {
      yield* goTo(history, found.count);
      return found;
    }
    end = from;
  }
  yield* goTo(history, history.start);
  return undefined;
}

/** Finds breakpoints and watchpoints. For a watchpoint, the place is just before the access. */
export function scanForStops(
  history: History,
  withBreakpoints: boolean,
  confirms: (stop: FinalStop) => boolean = () => true,
): Scan<{ count: number; reason: 'breakpoint' | 'watchpoint' }> {
  const { machine } = history;
  return function* (end) {
    let found: { count: number; reason: 'breakpoint' | 'watchpoint' } | undefined;
    for (let breakFrom = withBreakpoints ? 0 : Infinity; machine.count < end;) {
      const stop = yield* runUntil(history, end, { breakFrom });
      const { reason } = stop;
      if (reason === 'breakpoint') breakFrom = machine.count + 1;
      else if (reason !== 'watchpoint') break;
      if (confirms(stop))
        found = { count: machine.count - Number(reason === 'watchpoint'), reason };
    }
    return found;
  };
}

/** Finds where `isStop` holds, passing at full speed through calls deeper than `maxDepth`. */
export function scanSteps(
  history: History,
  maxDepth: number,
  isStop: () => boolean,
): Scan<{ count: number }> {
  const { machine } = history;
  return function* (end) {
    let found: { count: number } | undefined;
    while (machine.count < end) {
      const isInCall = machine.calls.depth > maxDepth;
      if (!isInCall && isStop()) found = { count: machine.count };
      const { reason } = yield* isInCall
        ? runUntil(history, end, { ...UNSTOPPABLE, callFloor: maxDepth + 1 })
        : runUntil(history, machine.count + 1, UNSTOPPABLE);
      if (reason === 'exited' || reason === 'fault') break;
    }
    return found;
  };
}
