/** A folder that is being tested, and the files that its program may reach. */
import fs from 'node:fs';
import path from 'node:path';
import type { FileProblem, SourceHost } from '../../core/host';
import { MEGABYTE } from '../../core/numbers';
import type { Shelf } from '../../core/testing/sandbox';
import { confine } from '../host/confinement';
import { attempt } from '../host/file-problems';
import { nodeSources } from '../host/sources';
import type { Permission, TeacherFiles, Use } from './teacher-files';

const LARGEST_DATA_FILE = 64 * MEGABYTE;

export interface Teacher {
  folder: string;
  files: TeacherFiles;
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
    private readonly allowed: readonly string[],
    private readonly teacher: Teacher | undefined,
  ) {
    this.folder = fs.lstatSync(location).isFile() ? path.dirname(location) : location;
  }

  /** For a program in `folder`. The teacher's data comes first, so that a student cannot replace it. */
  shelf(folder: string): Shelf {
    return (given) => {
      const name = given.replaceAll('\\', '/');
      const own = path.resolve(folder, name);
      const teachers = this.teacher && path.resolve(this.teacher.folder, name);
      const file = teachers !== undefined && this.isReadable(teachers, 'data') ? teachers : own;
      const permission = this.permit(file, 'data');
      if (typeof permission !== 'string')
        return { path: permission.real, read: () => this.readData(permission) };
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
    const real = confine(file, [this.location, ...this.allowed]);
    return real === undefined ? (this.teacher?.files.permit(file, use) ?? 'outside') : { real };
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
