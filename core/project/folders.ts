/** Looking through folders for source files. */
import { UNDECODABLE } from '../base/encoding/encodings';
import type { FileSystem, FolderEntry } from '../base/file-system';
import { awaited } from '../base/host';
import { isFile } from './file-identity';
import { unreadable } from './unreadable-file';

/** In an order that is the same everywhere, with 2 before 10. Hidden entries are left out. */
function inOrder(listing: ReturnType<FileSystem['list']>): FolderEntry[] {
  const entries = awaited(listing);
  const keyOf = ({ name }: FolderEntry): string =>
    `${name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(20, '0'))} ${name}`;
  const shown =
    typeof entries === 'string' ? [] : entries.filter(({ name }) => !/^(\.|__MACOSX)/.test(name));
  return shown
    .map((entry) => ({ entry, key: keyOf(entry) }))
    .sort((a, b) => (a.key < b.key ? -1 : 1))
    .map(({ entry }) => entry);
}

/** A folder that is not there has none. Throws `UnreadableFile` if that cannot be told. */
export function entriesOf(disk: FileSystem, folder: string): FolderEntry[] {
  const listing = disk.list(folder);
  if (listing === 'failed' && disk.isRemote && !isFile(disk, folder))
    throw unreadable(folder, listing);
  return inOrder(listing);
}

/** The paths of a folder's entries. */
export function pathsIn(disk: FileSystem, folder: string): string[] {
  return entriesOf(disk, folder).map(({ name }) => disk.path.join(folder, name));
}

/** The files in a folder, then those one folder further down, and so on. Links are not followed. */
export function* filesByDepth(
  disk: FileSystem,
  folder: string,
  deepest = Infinity,
): Generator<string[]> {
  for (let folders = [folder], depth = 0; folders.length > 0 && depth <= deepest; depth++) {
    // A slow file system is asked for all the folders of a level before any is waited for.
    const listings = folders.map((parent) => [parent, disk.list(parent)] as const);
    const entries = listings.flatMap(([parent, listing]) =>
      inOrder(listing)
        .filter(({ name }) => name !== 'node_modules')
        .map((entry) => ({
          file: disk.path.join(parent, entry.name),
          // A folder whose name is not UTF-8 cannot be listed, so it counts as a file.
          isFolder: entry.kind === 'folder' && !entry.name.includes(UNDECODABLE),
        })),
    );
    yield entries.filter(({ isFolder }) => !isFolder).map(({ file }) => file);
    folders = entries.filter(({ isFolder }) => isFolder).map(({ file }) => file);
  }
}
