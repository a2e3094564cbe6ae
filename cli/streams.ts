/** The standard streams, used synchronously: that is fastest, and Ctrl+C still ends the process. */
import fs from 'node:fs';
import { isatty } from 'node:tty';
import { msg, type Text } from '../core/base/message';
import { WRITE_ERRORS } from '../core/project/file-messages';
import { attempt, errorCode } from '../platform/node/file-problems';
import { sleepFor } from '../platform/node/sleep';
import { ExitStatus, Failure } from './exit';
import { l10n } from './language';

export const STANDARD_INPUT = 0;
export const STANDARD_OUTPUT = 1;
export const STANDARD_ERROR = 2;

/** A stream that another process has made non-blocking is polled instead. */
function retrying(transfer: () => number): number {
  for (let delay = 1; ; delay = Math.min(2 * delay, 20)) {
    try {
      return transfer();
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN') throw error;
      sleepFor(delay);
    }
  }
}

const IS_WINDOWS = process.platform === 'win32';

function streamOf(descriptor: number): NodeJS.WriteStream {
  return descriptor === STANDARD_OUTPUT ? process.stdout : process.stderr;
}

export function writeAll(descriptor: number, data: Uint8Array | string): void {
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  if (bytes.length === 0) return;
  // A Windows console reads plain bytes in its own code page. Node's stream gives it Unicode, at once.
  if (IS_WINDOWS && descriptor <= STANDARD_ERROR && isTerminal(descriptor))
    return void streamOf(descriptor).write(Buffer.from(bytes));
  try {
    for (let done = 0; done < bytes.length;)
      done += retrying(() => fs.writeSync(descriptor, bytes, done));
  } catch (error) {
    if (errorCode(error) === 'EPIPE') throw new Failure(ExitStatus.closedPipe);
    throw new Failure(
      ExitStatus.unwritable,
      WRITE_ERRORS.failed(msg('the output'), errorCode(error)),
    );
  }
}

/** A word from HiLo itself, which ends nothing. */
export function warn(message: Text): void {
  writeAll(STANDARD_ERROR, `hilo: ${l10n.text(message)}\n`);
}

/** Both give no bytes at the end of the input, and where there is no input to read. */
export interface InputSource {
  read(): Uint8Array;
  /** For a terminal. Undefined if nothing has been typed. */
  poll(): Uint8Array | undefined;
}

function readStandardInput(): Uint8Array {
  const chunk = new Uint8Array(65536);
  const count = attempt(() => retrying(() => fs.readSync(STANDARD_INPUT, chunk)));
  return chunk.subarray(0, typeof count === 'string' ? 0 : count);
}

/**
 * Opening a stream is slow, so anything that plainly is no terminal is ruled out first. Opening
 * a terminal's input also makes it non-blocking, which `pollStandardInput` relies on.
 */
export function isTerminal(descriptor: number): boolean {
  if (IS_WINDOWS) return isatty(descriptor);
  if (attempt(() => fs.fstatSync(descriptor).isCharacterDevice()) !== true) return false;
  if (descriptor === STANDARD_INPUT) return process.stdin.isTTY;
  return streamOf(descriptor).isTTY;
}

function pollStandardInput(): Uint8Array | undefined {
  const chunk = new Uint8Array(4096);
  try {
    return chunk.subarray(0, fs.readSync(STANDARD_INPUT, chunk));
  } catch (error) {
    return errorCode(error) === 'EAGAIN' ? undefined : new Uint8Array(0);
  }
}

export const PLAIN_INPUT: InputSource = { read: readStandardInput, poll: pollStandardInput };
