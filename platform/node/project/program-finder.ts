/** Finds the files that a case is for, among what was handed in. */
import path from 'node:path';
import { decodeText } from '../../../core/base/encoding/decoding';
import { UNDECODABLE } from '../../../core/base/encoding/encodings';
import { entryOptions } from '../../../core/project/case-options';
import { PROGRAM_ERRORS } from '../../../core/project/file-messages';
import { findFile, isFile } from './file-identity';
import { filesByDepth, isSourceName, plainName } from './folders';
import { type Project, withHandler } from './project';
import { readBytes } from './sources';
import { sourceFor, type Suite, type SuiteCase, teachersFiles } from './suite';

/** An unpacked archive often has a folder or two around the work. */
const DEEPEST = 3;

/** The program is not there. Its message is for the user. */
export class MissingProgram extends Error {}

export class ProgramFinder {
  private readonly isStudents: boolean;
  private listing: string[][] | undefined;
  private programs: readonly string[] | undefined;

  /** `location` is a folder, or a single file. */
  constructor(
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
    const { location } = this;
    return (this.listing ??= isFile(location)
      ? [[location]]
      : [...filesByDepth(location, this.isStudents ? DEEPEST : 0)]);
  }

  /** A copy of one of the teacher's files does not count. */
  private get sourceLevels(): string[][] {
    const teachers = teachersFiles(this.suite).map(plainName);
    return this.levels.map((files) =>
      files.filter((file) => isSourceName(file) && !teachers.includes(plainName(file))),
    );
  }

  private onlyProgram(caseName: string): string {
    const sources = (this.programs ??= withoutIncluded(
      this.sourceLevels.find((files) => files.length > 0) ?? [],
      this.suite.provided,
    ));
    const isMain = (file: string): boolean => path.parse(plainName(file)).name === 'main';
    const only =
      sources.length === 1 ? sources[0] : (sourceFor(caseName, sources) ?? sources.find(isMain));
    if (only !== undefined) return only;
    throw sources.length === 0
      ? this.missing(undefined)
      : new MissingProgram(PROGRAM_ERRORS.severalSources(this.namesOf(sources)));
  }

  private find(name: string): string {
    const exact = this.isStudents
      ? path.resolve(this.location, name)
      : findFile(name, this.location);
    if (isFile(exact)) return exact;
    if (!this.isStudents) throw this.missing(name);
    const matches = this.levels
      .map((files) => files.filter((file) => plainName(file) === plainName(name)))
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
    return files.map(
      (file) => path.relative(this.location, file).replaceAll('\\', '/') || path.basename(file),
    );
  }
}

/** A file that another includes is only a part of a program. */
function withoutIncluded(
  sources: readonly string[],
  provided: readonly string[],
): readonly string[] {
  if (sources.length < 2) return sources;
  const included = [...sources, ...provided]
    .filter(isFile)
    .flatMap((file) =>
      Array.from(
        decodeText(readBytes(file)).text.matchAll(/^\s*\.include\s*"(.*?)"/gim),
        ([, name = '']) => plainName(name.replaceAll('\\', '/')),
      ),
    );
  const whole = sources.filter((file) => !included.includes(plainName(file)));
  return whole.length > 0 ? whole : sources;
}
