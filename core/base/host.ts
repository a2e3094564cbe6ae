import type { Note } from './device-protocol';
import type { Message } from './message';

/** The one way in which core reaches the outside world. */
export interface Host {
  console: ConsoleHost;
  files: FileHost;
  dialogs: DialogHost;
  clock: ClockHost;
  devices: DeviceHost;
  /** 32 unpredictable bits. */
  entropy: () => number;
}

/**
 * The answer of a call that cannot finish yet. The machine suspends, and makes the same call again
 * when it is next run.
 */
export const PENDING = Symbol('pending');
export type Pending = typeof PENDING;

/** Thrown by work that must wait for the host. The work has changed nothing, and is run again. */
export class Suspended extends Error {}

/** Returns the host's answer, or throws `Suspended` if the host has none yet. */
export function awaited<Answer>(answer: Answer | Pending): Answer {
  if (answer === PENDING) throw new Suspended();
  return answer;
}

export type FileProblem =
  'missing' | 'folder' | 'denied' | 'outside' | 'reserved' | 'withheld' | 'too-large' | 'failed';

export interface SourceHost {
  /** The path of the file that `includer` means by `name`. */
  locate: (name: string, includer: string) => string;
  /** The file's bytes, or its text if an editor holds a newer version. */
  load: (path: string, maxBytes: number) => Uint8Array | { text: string } | FileProblem;
}

export interface ConsoleHost {
  /** Takes all of the bytes, or none while its reader is behind. It must copy any that it keeps. */
  write(stream: 'stdout' | 'stderr', bytes: Uint8Array): true | Pending;
  /**
   * Up to `maxBytes` of input, stopping after a line feed, and empty at the end of the input.
   * With `wholeEnding`, a line ending that comes straight after those bytes is taken too.
   */
  readLine(maxBytes: number, wholeEnding?: boolean): Uint8Array | Pending;
  /** A word from HiLo itself, among the program's output. */
  warn(message: Message): true | Pending;
  /** The next byte, without waiting for a whole line. Empty at the end of the input. */
  readKey(): Uint8Array | Pending;
}

export type OpenMode = 'read' | 'update' | 'create' | 'replace';

/**
 * The files that a program opens. The machine keeps their positions, so that they go backwards with
 * it. A pending call is repeated with the same arguments, unless a debugger goes back first.
 */
export interface FileHost {
  /** `update` needs the file to exist, `create` makes it if need be and `replace` empties it. */
  open(name: string, mode: OpenMode): { handle: number; size: number } | FileProblem | Pending;
  read(handle: number, position: number, length: number): Uint8Array | FileProblem | Pending;
  write(handle: number, position: number, bytes: Uint8Array): number | FileProblem | Pending;
  close(handle: number): true | Pending;
}

export interface Dialog {
  kind: 'confirm' | 'input' | 'error' | 'information' | 'warning' | 'question' | 'plain';
  message: string;
}

export interface DialogHost {
  /** The text typed, `yes` or `no` for `confirm`, or null if the dialog was dismissed. */
  show(dialog: Dialog): string | null | Pending;
}

export interface ClockHost {
  /** Milliseconds since 1970. */
  now(): number;
  sleep(milliseconds: number): true | Pending;
}

export interface DeviceHost {
  /** Whether there is a user who could still press a key or raise an interrupt. */
  isAttended: boolean;
  /**
   * A key for the keyboard device, which has had `taken` so far. It is pending if there is none
   * now, and empty if there never will be.
   */
  pollKey(taken: number): Uint8Array | Pending;
  /** For a program that is only waiting: lets so much time pass since the last rest, or less. */
  rest(milliseconds: number): true | Pending;
  /** A call that then sleeps is made again on waking, so its note must not start twice. */
  play(note: Note, thenSleeps: boolean): void;
}
