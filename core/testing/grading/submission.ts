/** A folder that is being tested, and the files that its program may reach. */
import type { FileSystem } from '../../base/file-system';
import { awaited, type FileProblem, type SourceHost } from '../../base/host';
import { MEGABYTE } from '../../base/numbers';
import { confine } from '../../project/confinement';
import { findFile, isFile, statusOf } from '../../project/file-identity';
import type { ProjectFiles } from '../../project/project';
import type { FileFinder } from '../sandbox';
import type { Permission, TeacherFiles, Use } from './teacher-files';

const LARGEST_DATA_FILE = 64 * MEGABYTE;

export interface Teacher {
  folder: string;
  files: TeacherFiles;
}

/** The folders that the user, rather than any `hilo.json`, has chosen. */
export interface Access {
  /** Those that every program may use. */
  allowed: readonly string[];
  /** The working folder and that on the command line. A teacher can share data only from these. */
  named: readonly string[];
}

export class Submission implements ProjectFiles {
  readonly host: SourceHost = {
    locate: (name, includer) => this.locateInclude(name, includer),
    load: (file, maxBytes) => this.load(this.permit(file, 'source'), maxBytes),
  };
  private readonly folder: string;

  /** `location` is a folder or a single file. There is no teacher for someone's own work. */
  constructor(
    readonly disk: FileSystem,
    private readonly location: string,
    private readonly access: Access,
    private readonly teacher: Teacher | undefined,
  ) {
    this.folder = isFile(disk, location) ? disk.path.dirname(location) : location;
  }

  /** For a program in `folder`. The teacher's data comes first, so that a student cannot replace it. */
  fileFinder(folder: string): FileFinder {
    const { disk, teacher } = this;
    const { path } = disk;
    const folders = teacher ? [teacher.folder, folder] : [folder];
    const workingFolder = teacher ? this.folder : '.';
    return (name, mode) => {
      const own = path.resolve(folder, name.replaceAll('\\', '/'));
      const file = (mode === 'read' ? [...folders, workingFolder] : folders)
        .map((each) => findFile(disk, name, each))
        .find((choice) => this.isReadable(choice, 'data'));
      const permission = this.permit(file ?? own, 'data');
      if (typeof permission !== 'string')
        return { path: disk.keyOf(own), read: () => this.load(permission, LARGEST_DATA_FILE) };
      // A lone file has no folder of its own. It may make files all the same, and sees none of its neighbours.
      const isBeside = this.folder !== this.location && path.dirname(own) === this.folder;
      return isBeside ? { path: own, read: () => 'missing' } : 'outside';
    };
  }

  /** Relative to whichever of the two folders holds it, so that no result depends on where those are. */
  nameOf(file: string): string {
    const folder = this.teacher && !this.holds(file) ? this.teacher.folder : this.folder;
    return this.disk.path.relative(folder, file).replaceAll('\\', '/');
  }

  /** Whether a path lies in the submission as it is written. Links are not followed. */
  private holds(file: string): boolean {
    return file === this.location || file.startsWith(this.location + this.disk.path.sep);
  }

  private permit(file: string, use: Use): Permission {
    const { location, teacher } = this;
    const { allowed, named } = this.access;
    // Which folder is the suite's, and what it shares, are up to a hilo.json.
    if (
      use === 'data' &&
      !confine(this.disk, file, [...named, ...allowed, ...(teacher ? [location] : [])])
    )
      return 'outside';
    const real = confine(this.disk, file, [location, ...allowed, ...(teacher ? [] : named)]);
    return real === undefined ? (teacher?.files.permit(file, use) ?? 'outside') : { real };
  }

  private isReadable(file: string, use: Use): boolean {
    return statusOf(this.disk, file) !== undefined && typeof this.permit(file, use) !== 'string';
  }

  private load(permission: Permission, maxBytes: number): Uint8Array | FileProblem {
    if (typeof permission === 'string') return permission;
    const status = awaited(this.disk.stat(permission.real));
    if (typeof status === 'string') return status;
    // Opening a named pipe would wait for ever.
    return status.kind === 'file' ? awaited(this.disk.read(permission.real, maxBytes)) : 'folder';
  }

  /** A student cannot replace what the teacher lists or includes. Anything else is the student's, if the student has it. */
  private locateInclude(name: string, includer: string): string {
    const beside = findFile(this.disk, name, this.disk.path.dirname(includer));
    if (!this.teacher) return beside;
    const within = (folder: string): string => findFile(this.disk, name, folder);
    const [own, teachers] = [within(this.folder), within(this.teacher.folder)];
    const listed = [beside, teachers].filter((file) => this.teacher?.files.isListed(file));
    const driversOwn = this.holds(includer) ? [] : [beside];
    const choices = [
      ...listed,
      ...driversOwn,
      ...[beside, own].filter((file) => this.holds(file)),
      teachers,
      beside,
    ];
    return (
      choices.find((file) => this.isReadable(file, 'source')) ??
      choices.find((file) => statusOf(this.disk, file) !== undefined) ??
      beside
    );
  }
}
