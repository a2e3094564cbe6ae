/** The strip at the top of every view, which says that a run has ended or is out of date. */

export const STRIP_COMMANDS = [
  'hilo.stepBack',
  'hilo.runAgain',
  'workbench.action.debug.restart',
] as const;

/** A page sends this once it listens, since what is sent while it loads may be lost. */
export const STRIP_REQUEST = 'runStrip';

export interface RunStrip {
  text: string;
  isWarning: boolean;
  actions: { command: (typeof STRIP_COMMANDS)[number]; label: string }[];
}

export interface StripMessage {
  runStrip: RunStrip | null;
}
