/** One file has many names: in another letter case, with `\` for `/`, and through links. */
import type { FileStatus, FileSystem } from '../base/file-system';
import { awaited } from '../base/host';
import { isInside } from './paths';

/** Whether a folder has an entry of that name, even a link that leads nowhere. */
export function hasEntry(disk: FileSystem, path: string): boolean {
  return typeof awaited(disk.lstat(path)) !== 'string';
}

/** Undefined if nothing is there. */
export function statusOf(disk: FileSystem, path: string): FileStatus | undefined {
  const status = awaited(disk.stat(path));
  return typeof status === 'string' ? undefined : status;
}

export function isFile(disk: FileSystem, path: string): boolean {
  return statusOf(disk, path)?.kind === 'file';
}

export function isFolder(disk: FileSystem, path: string): boolean {
  return statusOf(disk, path)?.kind === 'folder';
}

export function isSameFile(disk: FileSystem, a: string, b: string): boolean {
  return a === b || disk.keyOf(a) === disk.keyOf(b);
}

/** macOS writes an accent as a character of its own, and other systems as part of its letter. */
export function folded(name: string): string {
  return name.normalize().toLowerCase();
}

function inOtherCase(name: string): string {
  return name === name.toUpperCase() ? name.toLowerCase() : name.toUpperCase();
}

/** A path as its folders list it, as far as it exists. The part that it shares with `known` is kept. */
export function asListed(disk: FileSystem, target: string, known?: string): string {
  const { path } = disk;
  const [parent, name] = [path.dirname(target), path.basename(target)];
  if (parent === target || (known !== undefined && isInside(path, target, known))) return target;
  const exists = hasEntry(disk, target);
  // Listing a folder is slow, and needless where the disk tells letter cases apart.
  if (exists && !hasEntry(disk, path.join(parent, inOtherCase(name)))) return target;
  const folder = asListed(disk, parent, known);
  if (exists && /^[\d._ -]+$/.test(name)) return path.join(folder, name);
  const entries = awaited(disk.list(folder));
  const names = typeof entries === 'string' ? [] : entries.map((entry) => entry.name);
  const listed = names.includes(name) ? name : names.find((each) => folded(each) === folded(name));
  return path.join(folder, listed ?? name);
}

/** The absolute path that a name means in a folder, whichever system it was written on. */
export function findFile(disk: FileSystem, name: string, folder = '.'): string {
  const { path } = disk;
  const literal = path.resolve(folder, name);
  const hasSeparators = name.includes('\\') && !hasEntry(disk, literal);
  const target = hasSeparators ? path.resolve(folder, name.replaceAll('\\', '/')) : literal;
  return asListed(disk, target, path.resolve(folder));
}

/** Like `findFile`, for a name that may be an editor's buffer. */
export function findDocument(disk: FileSystem, name: string, folder?: string): string {
  return disk.isBuffer(name) ? name : findFile(disk, name, folder);
}
