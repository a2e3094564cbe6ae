/** Writes a user's file whole or not at all: the new contents go to a draft, which then takes its place. */
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { hexDigits } from '../../core/base/numbers';
import { WRITE_ERRORS } from '../../core/project/file-messages';
import { UnwritableFile } from '../../core/project/unwritable-file';
import { realPath } from './disk';
import { randomWord } from '../entropy';
import { attempt, errorCode } from './file-problems';
import { sleepFor } from './sleep';

const MOST_LINKS = 40;
const LONGEST_STEM = 50;
const PERMISSION_BITS = 0o7777;
/** On Windows, a virus scanner holds a new file for a moment. */
const RETRY_DELAYS_MS = process.platform === 'win32' ? [10, 50, 200, 500] : [];

/** Where writing to a name lands, even through a link to a file that does not exist yet. */
export function destinationOf(name: string, linksLeft = MOST_LINKS): string {
  const real = realPath(name);
  if (real !== undefined || linksLeft === 0) return real ?? path.resolve(name);
  const link = attempt(() => ({ to: fs.readlinkSync(name) }));
  if (typeof link === 'string') return path.resolve(name);
  const folder = realPath(path.dirname(name)) ?? path.dirname(name);
  return destinationOf(path.resolve(folder, link.to), linksLeft - 1);
}

function writeAt(descriptor: number, bytes: Uint8Array, position: number): void {
  for (let done = 0; done < bytes.length;)
    done += fs.writeSync(descriptor, bytes, done, bytes.length - done, position + done);
}

/** The file grows first, so that a full disk shows before any of the old contents are gone. */
function overwrite(file: string, bytes: Uint8Array): void {
  const descriptor = fs.openSync(file, 'r+');
  try {
    const { size } = fs.fstatSync(descriptor);
    try {
      writeAt(descriptor, bytes.subarray(size), size);
    } catch (error) {
      fs.ftruncateSync(descriptor, size);
      throw error;
    }
    writeAt(descriptor, bytes.subarray(0, size), 0);
    fs.ftruncateSync(descriptor, bytes.length);
  } finally {
    fs.closeSync(descriptor);
  }
}

function rename(from: string, to: string, [delay, ...later] = RETRY_DELAYS_MS): void {
  try {
    fs.renameSync(from, to);
  } catch (error) {
    if (delay === undefined) throw error;
    sleepFor(delay);
    rename(from, to, later);
  }
}

/** `grades.new.csv`, or with a number if that is taken. */
function freeNameBeside(file: string, folder: string): string {
  const { name, ext } = path.parse(file);
  for (let copy = 1; ; copy++) {
    const free = path.join(folder, `${name}.new${copy > 1 ? `-${copy}` : ''}${ext}`);
    if (!fs.lstatSync(free, { throwIfNoEntry: false })) return free;
  }
}

/** Everything here throws `UnwritableFile`, and then the old file is as it was. */
export class FileDraft {
  private readonly target: string;
  private draft: string | undefined;
  private descriptor: number | undefined;
  private size = 0;
  /** Whether a rename would lose something: another hard link, the owner or a mount. */
  private mustOverwrite = false;

  constructor(private readonly name: string) {
    this.target = destinationOf(name);
    this.guarded(() => this.open());
  }

  write(data: Uint8Array | string): void {
    const { descriptor } = this;
    // A draft that has failed has said so already.
    if (descriptor === undefined) return;
    const bytes = typeof data === 'string' ? Buffer.from(data) : data;
    this.guarded(() => writeAt(descriptor, bytes, this.size));
    this.size += bytes.length;
  }

  /** If the old file cannot be replaced, a result that was costly to make is worth keeping beside it. */
  commit(otherwise: 'keep' | 'discard'): void {
    const { draft, descriptor, target } = this;
    if (draft === undefined || descriptor === undefined) return;
    this.guarded(() => {
      // Some disks report that they are full only now.
      fs.fsyncSync(descriptor);
      this.close();
    });
    try {
      // A rename would replace a read-only file too.
      if (fs.existsSync(target)) fs.accessSync(target, fs.constants.W_OK);
      if (this.mustOverwrite) overwrite(target, fs.readFileSync(draft));
      else rename(draft, target);
      this.discard();
    } catch (error) {
      if (otherwise === 'discard') this.fail(error);
      const message = WRITE_ERRORS.keptBeside(this.name, errorCode(error), this.keep(draft));
      throw new UnwritableFile(message, true);
    }
  }

  discard(): void {
    const { draft } = this;
    attempt(() => this.close());
    if (draft !== undefined) attempt(() => fs.rmSync(draft, { force: true }));
    this.draft = undefined;
  }

  private open(): void {
    const folder = path.dirname(this.target);
    const old = fs.statSync(this.target, { throwIfNoEntry: false });
    if (old?.isDirectory() || /[\\/]$/.test(this.name))
      throw new UnwritableFile(WRITE_ERRORS.failed(this.name, 'EISDIR'));
    if (!old) return void this.create(folder);
    // A file may be writable in a folder that is not.
    const beside = attempt(() => this.create(folder, 0o600));
    if (beside === 'denied') this.create(tmpdir(), 0o600);
    const descriptor = this.descriptor ?? this.create(folder, 0o600);
    const { uid, gid, dev } = fs.fstatSync(descriptor);
    const hasOwner =
      (uid === old.uid && gid === old.gid) ||
      attempt(() => fs.fchownSync(descriptor, old.uid, old.gid)) === undefined;
    // A memory stick has no permissions to set.
    attempt(() => fs.fchmodSync(descriptor, old.mode & PERMISSION_BITS));
    const isMounted = process.platform === 'linux' && dev !== old.dev;
    this.mustOverwrite = beside === 'denied' || old.nlink > 1 || !hasOwner || isMounted;
  }

  private create(folder: string, mode?: number): number {
    const stem = path.basename(this.target).slice(0, LONGEST_STEM);
    const draft = path.join(folder, `${stem}.${hexDigits(randomWord())}.partial`);
    this.descriptor = fs.openSync(draft, 'wx', mode);
    this.draft = draft;
    return this.descriptor;
  }

  private close(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }

  /** Gives where the draft now is. */
  private keep(draft: string): string {
    this.draft = undefined;
    const kept = freeNameBeside(this.target, path.dirname(draft));
    return attempt(() => fs.renameSync(draft, kept)) === undefined ? kept : draft;
  }

  private guarded(operation: () => void): void {
    try {
      operation();
    } catch (error) {
      this.fail(error);
    }
  }

  private fail(error: unknown): never {
    this.discard();
    const code = errorCode(error);
    throw code === undefined ? error : new UnwritableFile(WRITE_ERRORS.failed(this.name, code));
  }
}

/** For contents that are easy to make again. Throws `UnwritableFile`. */
export function replaceFile(name: string, data: Uint8Array | string): void {
  const draft = new FileDraft(name);
  draft.write(data);
  draft.commit('discard');
}
