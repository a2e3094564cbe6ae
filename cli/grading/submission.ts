/** A folder that is being tested, and the files that its program may reach. */
import fs from 'node:fs';
import path from 'node:path';
import type { FileProblem, SourceHost } from '../../core/base/host';
import { MEGABYTE } from '../../core/base/numbers';
import type { Shelf } from '../../core/testing/sandbox';
import { attempt } from '../../platform/node/file-problems';
import { confine } from '../../platform/node/project/confinement';
import { fileKey, findFile } from '../../platform/node/project/file-identity';
import { nodeSources } from '../../platform/node/project/sources';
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

export class Submission {
  readonly sources: SourceHost = {
    locate: (name, includer) => this.locateInclude(name, includer),
    load: (file, maxBytes) => this.load(this.permit(file, 'source'), maxBytes),
  };
  private readonly disk = nodeSources();
  private readonly folder: string;

  /** `location` is a folder or a single file. There is no teacher for someone's own work. */
  constructor(
    private readonly location: string,
    private readonly access: Access,
    private readonly teacher: Teacher | undefined,
  ) {
    this.folder = fs.lstatSync(location).isFile() ? path.dirname(location) : location;
  }

  /** For a program in `folder`. The teacher's data comes first, so that a student cannot replace it. */
  shelf(folder: string): Shelf {
    const { teacher } = this;
    const folders = teacher ? [teacher.folder, folder] : [folder];
    const workingFolder = teacher ? this.folder : '.';
    return (name, mode) => {
      const own = path.resolve(folder, name.replaceAll('\\', '/'));
      const file = (mode === 'read' ? [...folders, workingFolder] : folders)
        .map((each) => findFile(name, each))
        .find((choice) => this.isReadable(choice, 'data'));
      const permission = this.permit(file ?? own, 'data');
      if (typeof permission !== 'string')
        return { path: fileKey(own), read: () => this.readData(permission) };
      // A lone file has no folder of its own. It may make files all the same, and sees none of its neighbours.
      const isBeside = this.folder !== this.location && path.dirname(own) === this.folder;
      return isBeside ? { path: own, read: () => 'missing' } : 'outside';
    };
  }

  /** Relative to whichever of the two folders holds it, so that no result depends on where those are. */
  nameOf(file: string): string {
    const folder = this.teacher && !this.holds(file) ? this.teacher.folder : this.folder;
    return path.relative(folder, file).replaceAll('\\', '/');
  }

  /** By its name alone, wherever it may lead. */
  private holds(file: string): boolean {
    return file === this.location || file.startsWith(this.location + path.sep);
  }

  private permit(file: string, use: Use): Permission {
    const { location, teacher } = this;
    const { allowed, named } = this.access;
    // Which folder is the suite's, and what it shares, are up to a hilo.json.
    if (use === 'data' && !confine(file, [...named, ...allowed, ...(teacher ? [location] : [])]))
      return 'outside';
    const real = confine(file, [location, ...allowed, ...(teacher ? [] : named)]);
    return real === undefined ? (teacher?.files.permit(file, use) ?? 'outside') : { real };
  }

  private isReadable(file: string, use: Use): boolean {
    return fs.existsSync(file) && typeof this.permit(file, use) !== 'string';
  }

  private load(permission: Permission, maxBytes: number): ReturnType<SourceHost['load']> {
    if (typeof permission === 'string') return permission;
    // Opening a named pipe would wait for ever.
    const isFile = attempt(() => fs.statSync(permission.real).isFile());
    return isFile === true ? this.disk.load(permission.real, maxBytes) : isFile || 'folder';
  }

  private readData(permission: Permission): Uint8Array | FileProblem {
    const contents = this.load(permission, LARGEST_DATA_FILE);
    return typeof contents !== 'string' && 'text' in contents ? 'failed' : contents;
  }

  /** A student cannot replace what the teacher lists or includes. Anything else is the student's, if the student has it. */
  private locateInclude(name: string, includer: string): string {
    const beside = this.disk.locate(name, includer);
    if (!this.teacher) return beside;
    const within = (folder: string): string => this.disk.locate(name, path.join(folder, '_'));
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
      choices.find((file) => fs.existsSync(file)) ??
      beside
    );
  }
}
