/** One file has many names: in another letter case, with `\` for `/`, and through links. */
import fs from 'node:fs';
import path from 'node:path';
import { attempt } from '../file-problems';
import { isForeignPath, isInside, isUri } from './paths';

function entryAt(target: string): fs.Stats | undefined {
  const entry = attempt(() => fs.lstatSync(target, { throwIfNoEntry: false }));
  return typeof entry === 'string' ? undefined : entry;
}

/** macOS writes an accent as a character of its own, and other systems as part of its letter. */
function folded(name: string): string {
  return name.normalize().toLowerCase();
}

function inOtherCase(name: string): string {
  return name === name.toUpperCase() ? name.toLowerCase() : name.toUpperCase();
}

/** A path as its folders list it, as far as it exists. The part that it shares with `known` is kept. */
function asListed(target: string, known?: string): string {
  const [parent, name] = [path.dirname(target), path.basename(target)];
  if (parent === target || (known !== undefined && isInside(target, known))) return target;
  const exists = entryAt(target) !== undefined;
  // Listing a folder is slow, and needless where the disk tells letter cases apart.
  if (exists && !entryAt(path.join(parent, inOtherCase(name)))) return target;
  const folder = asListed(parent, known);
  if (exists && /^[\d._ -]+$/.test(name)) return path.join(folder, name);
  const entries = attempt(() => fs.readdirSync(folder));
  const listed =
    typeof entries === 'string' || entries.includes(name)
      ? name
      : entries.find((entry) => folded(entry) === folded(name));
  return path.join(folder, listed ?? name);
}

/** The absolute path that a name means in a folder, whichever system it was written on. */
export function findFile(name: string, folder = '.'): string {
  const literal = path.resolve(folder, name);
  const hasSeparators = name.includes('\\') && !entryAt(literal);
  const target = hasSeparators ? path.resolve(folder, name.replaceAll('\\', '/')) : literal;
  return asListed(target, path.resolve(folder));
}

/** Like `findFile`, for a name that may be an editor's buffer. */
export function findDocument(name: string, folder?: string): string {
  return isUri(name) || isForeignPath(name) ? name : findFile(name, folder);
}

/**
 * The path with symbolic links resolved, as far as it exists. Undefined for a link that leads
 * nowhere, because creating a file through one would land wherever it points.
 */
export function realPath(name: string): string | undefined {
  const target = path.resolve(name);
  try {
    const real = fs.realpathSync.native(target);
    // Only Linux leaves the letter case as it was given, on those of its disks that ignore it.
    return process.platform === 'linux' ? asListed(real) : real;
  } catch {
    const parent = path.dirname(target);
    if (parent === target || entryAt(target)?.isSymbolicLink()) return undefined;
    const folder = realPath(parent);
    return folder === undefined ? undefined : path.join(folder, path.basename(target));
  }
}

/** Equal for any two names of one file. */
export function fileKey(name: string): string {
  if (isUri(name)) return name;
  if (isForeignPath(name)) return path.win32.normalize(name).toLowerCase();
  const key = realPath(entryAt(name) ? name : findFile(name)) ?? path.resolve(name);
  return process.platform === 'win32' ? key.toLowerCase() : key;
}

export function isSameFile(a: string, b: string): boolean {
  return a === b || fileKey(a) === fileKey(b);
}

export function isFile(name: string): boolean {
  return attempt(() => fs.statSync(name).isFile()) === true;
}

export function isFolder(name: string): boolean {
  return attempt(() => fs.statSync(name).isDirectory()) === true;
}
