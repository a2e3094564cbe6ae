/** The messages that every view has. Its strip says that a run has ended or is out of date. */

export const STRIP_COMMANDS = [
  'hilo.stepBack',
  'hilo.runAgain',
  'workbench.action.debug.restart',
] as const;

/** A page sends this once it listens, since what is sent while it loads may be lost. */
export const STRIP_REQUEST = 'runStrip';

/** A page sends this at a step's key. It gets it once the editor has taken the focus at a step. */
export const KEEP_FOCUS = 'keepFocus';

export interface RunStrip {
  text: string;
  isWarning: boolean;
  actions: { command: (typeof STRIP_COMMANDS)[number]; label: string }[];
}

export interface StripMessage {
  runStrip: RunStrip | null;
}
