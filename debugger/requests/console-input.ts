/** Lets a client that has no terminal give a program its input through the debug console. */
import { END, KEYS } from '../host/console-commands';
import type { Run } from '../run/run';

/** False if the line is an expression instead. No expression starts with a colon. */
export function takeAsInput(run: Run, line: string): boolean {
  const isWanted =
    !run.launch.hasTerminal &&
    run.isMoving &&
    (run.console.isWaitingForInput || run.debuggee.machine.bus.usesKeyboard);
  if (line.trimEnd() === END) run.console.provide(undefined);
  else if (line.startsWith(KEYS)) type(run, line.slice(KEYS.length));
  else if (isWanted) type(run, `${line}\n`);
  else return false;
  return true;
}

/** Text that comes before anything has asked for it waits in the console, which serves both kinds of reader. */
function type(run: Run, text: string): void {
  if (run.debuggee.machine.bus.usesKeyboard) run.receive({ kind: 'keys', text });
  else run.console.provide(text);
}
