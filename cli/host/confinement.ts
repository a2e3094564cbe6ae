import fs from 'node:fs';
import path from 'node:path';

/**
 * The path with symbolic links resolved, as far as it exists. Undefined for a link that leads
 * nowhere, because creating a file through one would land wherever it points.
 */
function resolveLinks(target: string): string | undefined {
  try {
    return fs.realpathSync.native(target);
  } catch {
    const parent = path.dirname(target);
    if (parent === target || isLink(target)) return undefined;
    const resolved = resolveLinks(parent);
    return resolved === undefined ? undefined : path.join(resolved, path.basename(target));
  }
}

function isLink(target: string): boolean {
  try {
    return fs.lstatSync(target).isSymbolicLink();
  } catch {
    return false;
  }
}

function isInside(folder: string, target: string): boolean {
  const relative = path.relative(folder, target);
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
}

/** The real path of `target`, if that lies in one of the folders. */
export function confine(target: string, folders: readonly string[]): string | undefined {
  const resolved = resolveLinks(path.resolve(target));
  if (resolved === undefined) return undefined;
  const realFolders = folders.flatMap((folder) => resolveLinks(path.resolve(folder)) ?? []);
  return realFolders.some((folder) => isInside(folder, resolved)) ? resolved : undefined;
}
