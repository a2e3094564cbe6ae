/** Finds the files that a case is for, among what was handed in. */
import { decodeText } from '../base/encoding/decoding';
import { UNDECODABLE } from '../base/encoding/encodings';
import type { FileSystem } from '../base/file-system';
import { SourceFile } from '../base/source';
import { UserError } from '../base/user-error';
import { allTokens } from '../syntax/lexer';
import { entryOptions } from './case-options';
import { findFile, isFile } from './file-identity';
import { PROGRAM_ERRORS } from './file-messages';
import { isSourceName, plainName } from './file-roles';
import { filesByDepth } from './folders';
import { stemOf } from './paths';
import { type Project, withHandler } from './project';
import { readAll } from './sources';
import { sourceFor, type Suite, type SuiteCase, teachersFiles } from './suite';

/** An unpacked archive often has a folder or two around the work. */
const DEEPEST = 3;

/** The program is not there. */
export class MissingProgram extends UserError {}

function plainNameOf(disk: FileSystem, file: string): string {
  return plainName(disk.path.basename(file));
}

export class ProgramFinder {
  private readonly isStudents: boolean;
  private listing: string[][] | undefined;
  private programs: readonly string[] | undefined;

  /** `location` is a folder, or a single file. */
  constructor(
    private readonly disk: FileSystem,
    private readonly location: string,
    private readonly suite: Suite,
  ) {
    this.isStudents = location !== suite.folder;
  }

  /** The student's files, and then the teacher's. Throws `MissingProgram`. */
  projectFor(testCase: SuiteCase): Project {
    const { provided, options } = this.suite;
    const own = testCase.files?.map((name) => this.find(name)) ?? [this.onlyProgram(testCase.name)];
    // A file whose name is not UTF-8 cannot be opened.
    if (own.some((file) => file.includes(UNDECODABLE))) throw this.missing(undefined);
    return {
      files: withHandler([...own, ...provided], options),
      provided,
      options: { ...options, ...entryOptions(testCase) },
      args: testCase.args ?? [],
      diagnostics: [],
    };
  }

  private get levels(): string[][] {
    const { disk, location } = this;
    return (this.listing ??= isFile(disk, location)
      ? [[location]]
      : [...filesByDepth(disk, location, this.isStudents ? DEEPEST : 0)]);
  }

  /** A copy of one of the teacher's files does not count. */
  private get sourceLevels(): string[][] {
    const { disk } = this;
    const teachers = teachersFiles(this.suite).map((file) => plainNameOf(disk, file));
    return this.levels.map((files) =>
      files.filter((file) => isSourceName(file) && !teachers.includes(plainNameOf(disk, file))),
    );
  }

  private onlyProgram(caseName: string): string {
    const sources = (this.programs ??= withoutIncluded(
      this.disk,
      this.sourceLevels.find((files) => files.length > 0) ?? [],
      this.suite.provided,
    ));
    const isMain = (file: string): boolean => stemOf(plainNameOf(this.disk, file)) === 'main';
    const names = sources.map((file) => this.disk.path.basename(file));
    const namesake = sources[names.indexOf(sourceFor(caseName, names) ?? '')];
    const only = sources.length === 1 ? sources[0] : (namesake ?? sources.find(isMain));
    if (only !== undefined) return only;
    throw sources.length === 0
      ? this.missing(undefined)
      : new MissingProgram(PROGRAM_ERRORS.severalSources(this.namesOf(sources)));
  }

  private find(name: string): string {
    const exact = this.isStudents
      ? this.disk.path.resolve(this.location, name)
      : findFile(this.disk, name, this.location);
    if (isFile(this.disk, exact)) return exact;
    if (!this.isStudents) throw this.missing(name);
    const matches = this.levels
      .map((files) => files.filter((file) => plainNameOf(this.disk, file) === plainName(name)))
      .find((files) => files.length > 0);
    if (matches && matches.length > 1)
      throw new MissingProgram(PROGRAM_ERRORS.severalCopies(name, this.namesOf(matches)));
    // A student who hands in one file need not have named it right, if only one is wanted.
    const sources = this.sourceLevels.flat();
    const wanted = new Set(this.suite.cases.flatMap(({ files = [] }) => files));
    const [file] = matches ?? (wanted.size === 1 && sources.length === 1 ? sources : []);
    if (file === undefined) throw this.missing(name);
    return file;
  }

  private missing(name: string | undefined): MissingProgram {
    return new MissingProgram(
      PROGRAM_ERRORS.missingFile(name, this.isStudents ? this.namesOf(this.levels.flat()) : []),
    );
  }

  private namesOf(files: readonly string[]): string[] {
    const { path } = this.disk;
    return files.map(
      (file) => path.relative(this.location, file).replaceAll('\\', '/') || path.basename(file),
    );
  }
}

function includedNames(text: string): string[] {
  // Most files include nothing, and need no tokens.
  const tokens = /\.include/i.test(text) ? allTokens(new SourceFile('', text)) : [];
  return tokens
    .filter(
      ({ kind }, index) =>
        kind === 'string' && tokens[index - 1]?.text.toLowerCase() === '.include',
    )
    .map((token) => token.text.slice(1, -1));
}

/** A file that another includes is only a part of a program. */
function withoutIncluded(
  disk: FileSystem,
  sources: readonly string[],
  provided: readonly string[],
): readonly string[] {
  if (sources.length < 2) return sources;
  const files = [...sources, ...provided].filter((file) => isFile(disk, file));
  const included = [...readAll(disk, files).values()].flatMap((bytes) =>
    includedNames(decodeText(bytes).text).map(plainName),
  );
  const whole = sources.filter((file) => !included.includes(plainNameOf(disk, file)));
  return whole.length > 0 ? whole : sources;
}
