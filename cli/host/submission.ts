/** A folder that is being tested: where its program is, and what that may reach. */
import fs from 'node:fs';
import path from 'node:path';
import type { FileProblem, SourceHost } from '../../core/host';
import { CASE_FAILURES } from '../../core/messages/test-messages';
import { MEGABYTE } from '../../core/numbers';
import { PROJECT_FILE_NAME } from '../../core/options/project';
import type { Shelf } from '../../core/testing/sandbox';
import { confine } from './confinement';
import { attempt } from './file-problems';
import { nodeSources } from './sources';
import { entriesOf, isSourceName, type Suite, type SuiteCase } from './suite';

/** An unpacked archive often has a folder or two around the work. */
const DEEPEST = 3;
const LARGEST_DATA_FILE = 64 * MEGABYTE;

export interface Reach {
  /** Folders that the user has allowed. */
  allowed: readonly string[];
  /** Paths in the teacher's folder that are not for students: their peers' work, and the grades. */
  withheld: readonly string[];
}

/** The program is not there. Its message is for the user. */
export class MissingProgram extends Error {}

function sourcesUnder(folder: string, depth: number): string[] {
  const entries = entriesOf(folder);
  const here = entries
    .filter(({ name }) => isSourceName(name))
    .map(({ name }) => path.join(folder, name));
  if (here.length > 0 || depth === 0) return here;
  return entries
    .filter((entry) => entry.isDirectory())
    .flatMap(({ name }) => sourcesUnder(path.join(folder, name), depth - 1));
}

export class Submission {
  readonly folder: string;
  readonly sources: SourceHost = {
    locate: (name, includer) => this.locateInclude(name, includer),
    load: (file, maxBytes) => this.load(file, maxBytes),
  };
  private readonly disk = nodeSources();
  private readonly isStudents: boolean;
  private readonly isOneFile: boolean;
  private found: string[] | undefined;

  /** `location` is a folder, or a single source file. */
  constructor(
    private readonly location: string,
    private readonly suite: Suite,
    private readonly reach: Reach,
  ) {
    this.isStudents = location !== suite.folder;
    this.isOneFile = fs.lstatSync(location).isFile();
    this.folder = this.isOneFile ? path.dirname(location) : location;
  }

  /** The student's files, and then the teacher's. Throws `MissingProgram`. */
  filesFor({ files }: SuiteCase): string[] {
    const { suite } = this;
    const own = files?.map((name) => this.find(name, files.length === 1)) ?? [this.onlyProgram()];
    const { handler } = suite.options;
    return [
      ...own,
      ...suite.provided.map((name) => path.resolve(suite.folder, name)),
      ...(handler === undefined ? [] : [handler]),
    ];
  }

  /** For a program in `folder`. The teacher's data comes first, so that a student cannot replace it. */
  shelf(folder: string): Shelf {
    return (given) => {
      const name = given.replaceAll('\\', '/');
      const [teachers, own] = [path.resolve(this.suite.folder, name), path.resolve(folder, name)];
      const file = this.isStudents && this.isReadable(teachers) ? teachers : own;
      const real = this.permitted(file);
      // A lone file has no folder of its own, but may still make files.
      const isNew = this.isOneFile && path.dirname(own) === folder && !fs.existsSync(own);
      if (real === undefined && !isNew) return 'outside';
      const read = (): Uint8Array | FileProblem => {
        const contents = isNew && file === own ? 'missing' : this.load(file, LARGEST_DATA_FILE);
        return typeof contents !== 'string' && 'text' in contents ? 'failed' : contents;
      };
      return { path: real ?? own, read };
    };
  }

  /** Relative to whichever of the two folders holds it, so that no result depends on where those are. */
  nameOf(file: string): string {
    const own = path.relative(this.folder, file);
    return (
      own.startsWith('..') && this.isStudents ? path.relative(this.suite.folder, file) : own
    ).replaceAll('\\', '/');
  }

  private get candidates(): string[] {
    const isProvided = (file: string): boolean => this.suite.provided.includes(path.basename(file));
    this.found ??= this.isOneFile
      ? [this.location]
      : sourcesUnder(this.folder, this.isStudents ? DEEPEST : 0);
    return this.found.filter((file) => !isProvided(file));
  }

  private onlyProgram(): string {
    const { candidates } = this;
    const [only] =
      candidates.length === 1
        ? candidates
        : candidates.filter((file) => path.parse(file).name === 'main');
    if (only !== undefined) return only;
    const names = candidates.map((file) => this.nameOf(file));
    throw new MissingProgram(
      names.length === 0 ? CASE_FAILURES.noSource() : CASE_FAILURES.severalSources(names),
    );
  }

  /** A student who hands in one file need not have named it right, if only one is wanted. */
  private find(name: string, isAlone: boolean): string {
    const exact = path.resolve(this.folder, name);
    if (!this.isOneFile && fs.existsSync(exact)) return exact;
    const candidates = this.isStudents ? this.candidates : [];
    const wanted = new Set(this.suite.cases.flatMap(({ files = [] }) => files));
    const found = candidates.find(
      (file) => path.basename(file).toLowerCase() === path.basename(name).toLowerCase(),
    );
    const [only] = isAlone && wanted.size === 1 && candidates.length === 1 ? candidates : [];
    const file = found ?? only;
    if (file === undefined) throw new MissingProgram(CASE_FAILURES.missingFile(name));
    return file;
  }

  private isSecret(real: string): boolean {
    const { suite, reach } = this;
    const programs = suite.cases.flatMap(
      ({ files }) =>
        files ??
        sourcesUnder(suite.folder, 0).filter(
          (file, _, all) => all.length === 1 || path.parse(file).name === 'main',
        ),
    );
    const solutions = programs
      .map((name) => path.resolve(suite.folder, name))
      .filter((file) => !suite.provided.includes(path.basename(file)));
    const isAnswers = real.endsWith('.out') || path.basename(real) === PROJECT_FILE_NAME;
    return isAnswers || confine(real, [...reach.withheld, ...solutions]) !== undefined;
  }

  /** The real path, if the program may read the file. */
  private permitted(file: string): string | undefined {
    const { handler } = this.suite.options;
    const own = confine(file, [
      this.location,
      ...this.reach.allowed,
      ...(this.isStudents && handler ? [handler] : []),
    ]);
    if (own !== undefined || !this.isStudents) return own;
    const teachers = confine(file, [this.suite.folder]);
    return teachers === undefined || this.isSecret(teachers) ? undefined : teachers;
  }

  private isReadable(file: string): boolean {
    return fs.existsSync(file) && this.permitted(file) !== undefined;
  }

  private load(file: string, maxBytes: number): ReturnType<SourceHost['load']> {
    const real = this.permitted(file);
    if (real === undefined) return 'outside';
    // Opening a named pipe would wait for ever.
    const isFile = attempt(() => fs.statSync(real).isFile());
    return isFile === true ? this.disk.load(real, maxBytes) : isFile || 'folder';
  }

  /** What is not beside the file that includes it is looked for in the other party's folder. */
  private locateInclude(name: string, includer: string): string {
    const beside = this.disk.locate(name, includer);
    if (!this.isStudents || this.isReadable(beside)) return beside;
    const others = [this.folder, this.suite.folder].map((folder) =>
      this.disk.locate(name, path.join(folder, '_')),
    );
    return others.find((file) => this.isReadable(file)) ?? beside;
  }
}
