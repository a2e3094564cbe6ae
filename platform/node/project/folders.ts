/** Looking through folders for source files. */
import fs from 'node:fs';
import path from 'node:path';
import { UNDECODABLE } from '../../../core/base/encoding/encodings';
import { SOURCE_EXTENSIONS } from '../../../core/options/image-formats';
import { PROJECT_FILE_NAME } from '../../../core/project/project-file';
import { attempt } from '../file-problems';

export const CASES_FOLDER = 'tests';

/** In an order that is the same everywhere, with 2 before 10. Hidden entries are left out. */
export function entriesOf(folder: string): fs.Dirent[] {
  const entries = attempt(() => fs.readdirSync(folder, { withFileTypes: true }));
  const keyOf = ({ name }: fs.Dirent): string =>
    `${name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(20, '0'))} ${name}`;
  const shown =
    typeof entries === 'string' ? [] : entries.filter(({ name }) => !/^(\.|__MACOSX)/.test(name));
  return shown
    .map((entry) => ({ entry, key: keyOf(entry) }))
    .sort((a, b) => (a.key < b.key ? -1 : 1))
    .map(({ entry }) => entry);
}

/** The files in a folder, then those one folder further down, and so on. Links are not followed. */
export function* filesByDepth(folder: string, deepest = Infinity): Generator<string[]> {
  for (let folders = [folder], depth = 0; folders.length > 0 && depth <= deepest; depth++) {
    const entries = folders.flatMap((parent) =>
      entriesOf(parent)
        .filter(({ name }) => name !== 'node_modules')
        .map((entry) => ({
          file: path.join(parent, entry.name),
          // One whose name is not UTF-8 cannot be opened.
          isFolder: entry.isDirectory() && !entry.name.includes(UNDECODABLE),
        })),
    );
    yield entries.filter(({ isFolder }) => !isFolder).map(({ file }) => file);
    folders = entries.filter(({ isFolder }) => isFolder).map(({ file }) => file);
  }
}

/** In lower case, and without the `.txt` that Notepad adds. */
export function plainName(file: string): string {
  return path
    .basename(file)
    .toLowerCase()
    .replace(/(\.\w+)\.txt$/, '$1');
}

export function isSourceName(file: string): boolean {
  return SOURCE_EXTENSIONS.includes(path.extname(plainName(file)));
}

/** A source, or a file for `.include`. */
export function isAssemblyName(file: string): boolean {
  return isSourceName(file) || plainName(file).endsWith('.inc');
}

export type FileRole = 'source' | 'project' | 'case';

export function roleByName(file: string): FileRole | undefined {
  if (plainName(file) === PROJECT_FILE_NAME) return 'project';
  if (isAssemblyName(file)) return 'source';
  return /\.(in|out)$/i.test(file) ? 'case' : undefined;
}
