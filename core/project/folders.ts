/** Looking through folders for source files. */
import { UNDECODABLE } from '../base/encoding/encodings';
import type { FileSystem, FolderEntry } from '../base/file-system';
import { awaited } from '../base/host';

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

export function entriesOf(disk: FileSystem, folder: string): FolderEntry[] {
  return inOrder(disk.list(folder));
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
          // One whose name is not UTF-8 cannot be opened.
          isFolder: entry.kind === 'folder' && !entry.name.includes(UNDECODABLE),
        })),
    );
    yield entries.filter(({ isFolder }) => !isFolder).map(({ file }) => file);
    folders = entries.filter(({ isFolder }) => isFolder).map(({ file }) => file);
  }
}
