/** Whose work a run grades, and what must be kept from them. */
import path from 'node:path';
import { msg, plural } from '../../core/base/message';
import { printable } from '../../core/base/phrases';
import { confine } from '../../core/project/confinement';
import { ARCHIVE } from '../../core/project/file-messages';
import { isSourceName } from '../../core/project/file-roles';
import { entriesOf } from '../../core/project/folders';
import { DISK } from '../../platform/node/disk';
import { ExitStatus, Failure } from '../exit';
import { warn } from '../streams';

const MOST_NAMED = 10;

export interface Roster {
  /** Each a folder or a single file. */
  locations: string[];
  /** Paths in the teacher's folder that hold other students' work. */
  withheld: string[];
}

function isIn(folder: string, target: string): boolean {
  return confine(DISK, target, [folder]) !== undefined;
}

/** Its neighbours may well be the rest of the class. */
export function oneStudent(location: string, teachers: string): Roster {
  const parent = path.dirname(location);
  return { locations: [location], withheld: isIn(parent, teachers) ? [] : [parent] };
}

/** Each folder in it, and each file that was handed in by itself. `outputs` are no one's work. */
export function wholeClass(folder: string, teachers: string, outputs: readonly string[]): Roster {
  if (folder === teachers)
    throw new Failure(
      ExitStatus.usage,
      msg('The submissions need a folder of their own, apart from the cases.'),
    );
  const entries = entriesOf(DISK, folder).filter(
    ({ name }) => ![teachers, ...outputs].some((other) => isIn(path.join(folder, name), other)),
  );
  const skipped = entries.filter(
    (entry) => entry.kind === 'file' && !isSourceName(entry.name) && !ARCHIVE.test(entry.name),
  );
  if (skipped.length > 0) {
    const names = skipped.slice(0, MOST_NAMED).map(({ name }) => printable(name));
    warn(
      plural(
        "Skipping 1 file without a source file's ending: {names}",
        "Skipping {count:number} files without a source file's ending: {names}",
        { count: skipped.length, names },
      ),
    );
  }
  const locations = entries
    .filter((entry) => !skipped.includes(entry))
    .map(({ name }) => path.join(folder, name));
  if (locations.length === 0)
    throw new Failure(ExitStatus.usage, msg('There are no submissions in {folder}.', { folder }));
  return { locations, withheld: isIn(folder, teachers) ? [] : [folder] };
}
