/** The standard streams, used synchronously: that is fastest, and Ctrl+C still ends the process. */
import fs from 'node:fs';
import type { FileProblem } from '../core/host';
import { FILE_PROBLEMS } from '../core/messages/phrases';
import { ExitStatus, Failure } from './exit';
import { attempt, errorCode } from './host/file-problems';

export const STANDARD_INPUT = 0;
export const STANDARD_OUTPUT = 1;
export const STANDARD_ERROR = 2;

export function sleepFor(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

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

export function writeAll(descriptor: number, data: Uint8Array | string): void {
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  try {
    for (let done = 0; done < bytes.length;)
      done += retrying(() => fs.writeSync(descriptor, bytes, done));
  } catch (error) {
    if (errorCode(error) === 'EPIPE') throw new Failure(ExitStatus.closedPipe);
    throw new Failure(
      ExitStatus.unwritable,
      `Cannot write the output (${errorCode(error) ?? 'error'}).`,
    );
  }
}

/** Empty at the end of the input, and where there is no input to read. */
export function readStandardInput(): Uint8Array {
  const chunk = new Uint8Array(65536);
  const count = attempt(() => retrying(() => fs.readSync(STANDARD_INPUT, chunk)));
  return chunk.subarray(0, typeof count === 'string' ? 0 : count);
}

/**
 * Opening a stream is slow, so anything that plainly is no terminal is ruled out first. Opening
 * a terminal's input also makes it non-blocking, which `pollStandardInput` relies on.
 */
export function isTerminal(descriptor: number): boolean {
  if (attempt(() => fs.fstatSync(descriptor).isCharacterDevice()) !== true) return false;
  if (descriptor === STANDARD_INPUT) return process.stdin.isTTY;
  return (descriptor === STANDARD_OUTPUT ? process.stdout : process.stderr).isTTY;
}

/** Undefined if nothing has been typed. */
export function pollStandardInput(): Uint8Array | undefined {
  const chunk = new Uint8Array(4096);
  try {
    return chunk.subarray(0, fs.readSync(STANDARD_INPUT, chunk));
  } catch (error) {
    return errorCode(error) === 'EAGAIN' ? undefined : new Uint8Array(0);
  }
}

/** The descriptor of an emptied file, or for `-` that of standard output. */
export function openOutput(file: string, shownName = file): number {
  const opened = file === '-' ? STANDARD_OUTPUT : attempt(() => fs.openSync(file, 'w'));
  return typeof opened === 'number' ? opened : refuseOutput(shownName, opened);
}

/** `-` is standard output. */
export function writeFile(file: string, data: Uint8Array | string): void {
  if (file === '-') return writeAll(STANDARD_OUTPUT, data);
  const problem = attempt(() => fs.writeFileSync(file, data));
  if (problem) refuseOutput(file, problem);
}

function refuseOutput(file: string, problem: FileProblem): never {
  const cause = problem === 'missing' ? 'its folder does not exist.' : FILE_PROBLEMS[problem];
  throw new Failure(ExitStatus.unwritable, `Cannot write ${file}: ${cause}`);
}
