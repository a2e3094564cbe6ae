/** Looking through folders for source files. */
import fs from 'node:fs';
import path from 'node:path';
import { SOURCE_EXTENSIONS } from '../../core/formats/catalogue';
import { UNDECODABLE } from '../../core/messages/test-messages';
import { attempt } from './file-problems';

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
export function filesByDepth(folder: string, deepest: number): string[][] {
  const levels: string[][] = [];
  for (let folders = [folder]; folders.length > 0 && levels.length <= deepest;) {
    const entries = folders.flatMap((parent) =>
      entriesOf(parent).map((entry) => ({
        file: path.join(parent, entry.name),
        isFolder: entry.isDirectory() && !entry.name.includes(UNDECODABLE),
      })),
    );
    levels.push(entries.filter(({ isFolder }) => !isFolder).map(({ file }) => file));
    folders = entries.filter(({ isFolder }) => isFolder).map(({ file }) => file);
  }
  return levels;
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
