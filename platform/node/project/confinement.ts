import { realPath } from './file-identity';
import { isInside } from './paths';

/** The real path of `target`, if that lies in one of the folders. */
export function confine(target: string, folders: readonly string[]): string | undefined {
  const real = realPath(target);
  if (real === undefined) return undefined;
  const realFolders = folders.flatMap((folder) => realPath(folder) ?? []);
  return realFolders.some((folder) => isInside(folder, real)) ? real : undefined;
}
