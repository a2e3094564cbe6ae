/** The computer's own file system. No call to it is ever pending. */
import fs from 'node:fs';
import path from 'node:path';
import type { FileStatus, FileSystem, FolderEntry } from '../../core/base/file-system';
import type { FileProblem } from '../../core/base/host';
import { asListed, findFile, hasEntry } from '../../core/project/file-identity';
import { isUri } from '../../core/project/paths';
import { attempt } from './file-problems';
import { isForeignPath } from './windows-names';

function statusBy(look: typeof fs.statSync, file: string): FileStatus | FileProblem {
  const entry = attempt(() => look(file, { bigint: true, throwIfNoEntry: false })) ?? 'missing';
  if (typeof entry === 'string') return entry;
  return {
    kind: kindOf(entry),
    version: `${entry.mtimeNs} ${entry.size}`,
    inode: entry.ino === 0n ? undefined : `${entry.dev}:${entry.ino}`,
    hasOtherLinks: entry.nlink > 1n,
  };
}

function kindOf(entry: fs.BigIntStats | fs.Dirent): FileStatus['kind'] {
  if (entry.isSymbolicLink()) return 'link';
  return entry.isFile() ? 'file' : entry.isDirectory() ? 'folder' : 'other';
}

function list(folder: string): FolderEntry[] {
  return fs
    .readdirSync(folder, { withFileTypes: true })
    .map((entry) => ({ name: entry.name, kind: kindOf(entry) }));
}

/** Reads no more than it must to tell that a file is too large, since a device has no size. */
function readAtMost(file: string, maxBytes: number): Uint8Array | 'too-large' {
  const descriptor = fs.openSync(file, 'r');
  try {
    const { size } = fs.fstatSync(descriptor);
    const chunks: Buffer[] = [];
    for (let total = 0; total <= maxBytes && size <= maxBytes;) {
      const chunk = Buffer.allocUnsafe(Math.max(size - total, 16384));
      const count = fs.readSync(descriptor, chunk);
      if (count === 0) return Buffer.concat(chunks);
      chunks.push(chunk.subarray(0, count));
      total += count;
    }
    return 'too-large';
  } finally {
    fs.closeSync(descriptor);
  }
}

function readStart(file: string, length: number): Uint8Array {
  const [descriptor, bytes] = [fs.openSync(file, 'r'), new Uint8Array(length)];
  try {
    return bytes.subarray(0, fs.readSync(descriptor, bytes));
  } finally {
    fs.closeSync(descriptor);
  }
}

export function realPath(name: string): string | undefined {
  const target = path.resolve(name);
  try {
    const real = fs.realpathSync.native(target);
    // Only Linux leaves the letter case as it was given, on those of its disks that ignore it.
    return process.platform === 'linux' ? asListed(DISK, real) : real;
  } catch {
    const [parent, entry] = [path.dirname(target), statusBy(fs.lstatSync, target)];
    if (parent === target || (typeof entry !== 'string' && entry.kind === 'link')) return undefined;
    const folder = realPath(parent);
    return folder === undefined ? undefined : path.join(folder, path.basename(target));
  }
}

function keyOf(name: string): string {
  if (isUri(name)) return name;
  if (isForeignPath(name)) return path.win32.normalize(name).toLowerCase();
  const key = realPath(hasEntry(DISK, name) ? name : findFile(DISK, name)) ?? path.resolve(name);
  return process.platform === 'win32' ? key.toLowerCase() : key;
}

export const DISK: FileSystem = {
  path,
  isRemote: false,
  isBuffer: (name) => isUri(name) || isForeignPath(name),
  keyOf,
  stat: (file) => statusBy(fs.statSync, file),
  lstat: (file) => statusBy(fs.lstatSync, file),
  realPath,
  list: (folder) => attempt(() => list(folder)),
  read: (file, maxBytes) => attempt(() => readAtMost(file, maxBytes)),
  readStart: (file, length) => attempt(() => readStart(file, length)),
  settled: () => Promise.resolve(),
  forget: () => undefined,
  forgetFailures: () => false,
};
