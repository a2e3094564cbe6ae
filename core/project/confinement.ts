/** Which files a program may reach. */
import type { FileSystem } from '../base/file-system';
import { awaited, type OpenMode } from '../base/host';
import { findFile, isFile } from './file-identity';
import { isInside } from './paths';

export interface FileReach {
  /** Where a program's file names start from. */
  baseFolder: string;
  /** Where a file to read is looked for next. */
  workingFolder: string;
  /** Only the user may add to these. A project's own files may be someone else's. */
  allowedFolders: readonly string[];
}

/** The real path of `target`, if that lies in one of the folders. */
export function confine(
  disk: FileSystem,
  target: string,
  folders: readonly string[],
): string | undefined {
  const real = awaited(disk.realPath(target));
  if (real === undefined) return undefined;
  const realFolders = folders.flatMap((folder) => awaited(disk.realPath(folder)) ?? []);
  return realFolders.some((folder) => isInside(disk.path, folder, real)) ? real : undefined;
}

/** Where a name that a program gives to `open` leads, before any search for it. */
export function literalTarget({ path }: FileSystem, reach: FileReach, name: string): string {
  return path.resolve(reach.baseFolder, name.replaceAll('\\', '/'));
}

/** The real path of the file that a program opens by a name. Undefined if it is out of reach. */
export function fileToOpen(
  disk: FileSystem,
  reach: FileReach,
  name: string,
  mode: OpenMode,
): string | undefined {
  const { baseFolder, workingFolder, allowedFolders } = reach;
  const existing = (mode === 'read' ? [baseFolder, workingFolder] : [])
    .flatMap((folder) => confine(disk, findFile(disk, name, folder), allowedFolders) ?? [])
    .find((file) => isFile(disk, file));
  return existing ?? confine(disk, literalTarget(disk, reach, name), allowedFolders);
}
