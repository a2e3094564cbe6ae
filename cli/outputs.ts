/** Where an output option sends its result: a file, a device or, for `-`, standard output. */
import fs from 'node:fs';
import path from 'node:path';
import { joined, type Message } from '../core/base/message';
import { WRITE_ERRORS } from '../core/project/file-messages';
import { roleOfOutput } from '../core/project/protected-files';
import { UnwritableFile } from '../core/project/unwritable-file';
import { DISK } from '../platform/node/disk';
import { destinationOf, FileDraft } from '../platform/node/file-draft';
import { attempt, errorCode } from '../platform/node/file-problems';
import { ExitStatus, Failure } from './exit';
import { STANDARD_OUTPUT, writeAll } from './streams';

export interface Output {
  write(data: Uint8Array | string): void;
  /** A file changes only now. Throws `UnwritableFile`. */
  finish(): void;
}

/** These stand for a stream that is open already, even if a file is at its other end. */
const OPEN_STREAM = /^\/(dev\/(stdout|stderr|fd\/\d+)|proc\/\w+\/fd\/\d+)$/;

const unfinished = new Set<FileDraft>();
process.once('exit', () => unfinished.forEach((draft) => draft.discard()));

/** What to open, if the name is that of a device or a pipe, which cannot be replaced. */
function deviceNamed(name: string): string | undefined {
  // Node would make a file called NUL, which Windows's own tools cannot delete.
  if (process.platform === 'win32' && /^nul$/i.test(name)) return '\\\\.\\NUL';
  const entry = attempt(() => fs.statSync(name));
  const isSpecial = typeof entry !== 'string' && !entry.isFile() && !entry.isDirectory();
  return isSpecial || OPEN_STREAM.test(path.resolve(name)) ? name : undefined;
}

/** Fails if an output would destroy another, one of the `inputs`, or any source, project or case. */
export function protectFiles(
  outputs: readonly (string | undefined)[],
  inputs: readonly string[],
): void {
  const taken = new Set<string>();
  for (const name of outputs) {
    if (name === undefined || name === '-' || deviceNamed(name) !== undefined) continue;
    const file = destinationOf(name);
    const key = DISK.keyOf(file);
    const clash =
      roleOfOutput(DISK, { name, file }, inputs) ?? (taken.has(key) ? 'twice' : undefined);
    if (clash) throw new Failure(ExitStatus.usage, WRITE_ERRORS[clash](name));
    taken.add(key);
  }
}

function streamOutput(descriptor: number): Output {
  return { write: (data) => writeAll(descriptor, data), finish: () => undefined };
}

/** Throws `UnwritableFile`. */
export function openOutput(name: string): Output {
  if (name === '-') return streamOutput(STANDARD_OUTPUT);
  const device = deviceNamed(name);
  try {
    if (device !== undefined) return streamOutput(fs.openSync(device, 'w'));
  } catch (error) {
    throw new UnwritableFile(WRITE_ERRORS.failed(name, errorCode(error)));
  }
  const draft = new FileDraft(name);
  unfinished.add(draft);
  return {
    write: (data) => draft.write(data),
    finish() {
      unfinished.delete(draft);
      draft.commit('keep');
    },
  };
}

export function writeOutput(name: string, data: Uint8Array | string): void {
  const output = openOutput(name);
  output.write(data);
  output.finish();
}

/** Lets the other results be written when one cannot be, and then tells of all that failed. */
export class WriteFailures {
  private readonly messages: Message[] = [];

  collect(write: () => void): void {
    try {
      write();
    } catch (error) {
      if (!(error instanceof UnwritableFile)) throw error;
      this.messages.push(error.explanation);
    }
  }

  throwIfAny(): void {
    if (this.messages.length > 0)
      throw new UnwritableFile(
        joined(
          ...this.messages.flatMap((message, index) =>
            index > 0 ? ['\nhilo: ', message] : message,
          ),
        ),
      );
  }
}
