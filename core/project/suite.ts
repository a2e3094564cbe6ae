/** Finds a folder's test cases: those of its `hilo.json`, and its NAME.in and NAME.out pairs. */
import { diagnosticLine, isError } from '../base/diagnostics/diagnostic';
import type { FileSystem } from '../base/file-system';
import { awaited } from '../base/host';
import { lines, type Message, msg } from '../base/message';
import type { Options } from '../options/schema';
import { pairsIn, readPairs } from './case-pairs';
import type { TestCase } from './case-schema';
import { findFile, isSameFile } from './file-identity';
import { CASES_FOLDER, isSourceName, plainName } from './file-roles';
import { entriesOf, pathsIn } from './folders';
import { stemOf } from './paths';
import { readProject, savedFiles, withHandler } from './project';
import { unreadable, UnreadableFile } from './unreadable-file';

export interface SuiteCase extends TestCase {
  name: string;
  points: number;
  /** Where it is written. The line counts from 1. */
  definedAt: { file: string; line: number };
}

export interface Suite {
  /** What the names of files are relative to. */
  folder: string;
  options: Options;
  /** The absolute paths of the `provided` files of `hilo.json`. */
  provided: string[];
  /** The absolute paths of the `shared` files of `hilo.json`, if it has that list. */
  shared: string[] | undefined;
  /** The absolute path of every file that is named as a program, also for cases that are left out. */
  solutions: string[];
  /** One with no `files` is for whatever program a folder holds. */
  cases: SuiteCase[];
  /** The NAME.in files that are no case, since they have no NAME.out. */
  loneInputs: string[];
  /** Lines for the user, about text in the cases that may have been misread. */
  warnings: Message[];
}

export interface SuiteRequest {
  folder: string;
  /** The program, if the user named it, as absolute paths. */
  files?: readonly string[];
  /** The folder of the pairs, if it is not the usual ones. */
  casesFolder?: string;
  overrides?: Options;
  settings?: Options;
}

/** The files that the teacher gives to students' programs: provided, shared, and the handler. */
export function teachersFiles({ provided, shared = [], options }: Suite): readonly string[] {
  return withHandler([...provided, ...shared], options);
}

/** A slip of the teacher's must not cost every student the marks. Throws `UnreadableFile`. */
export function requireTeachersFiles(disk: FileSystem, suite: Suite): void {
  for (const file of teachersFiles(suite)) {
    const status = awaited(disk.stat(file));
    if (typeof status === 'string') throw unreadable(file, status);
  }
}

/** `sum.in` and `sum-2.in` are for `sum.asm`. */
export function sourceFor(caseName: string, sources: readonly string[]): string | undefined {
  const isFor = (source: string): boolean => {
    const stem = stemOf(plainName(source));
    return (
      caseName.toLowerCase().startsWith(stem) && /^($|[._-]|\d+$)/.test(caseName.slice(stem.length))
    );
  };
  return sources.filter(isFor).sort((a, b) => b.length - a.length)[0];
}

type FoundCase = TestCase & Omit<SuiteCase, 'points'>;

/** A case in `hilo.json` that has a pair's name adds to that pair. */
function merged(written: readonly FoundCase[], pairs: readonly FoundCase[]): FoundCase[] {
  const isNamed = (name: string) => (other: FoundCase) => other.name === name;
  const withPair = (testCase: FoundCase): FoundCase => {
    const pair = pairs.find(isNamed(testCase.name));
    return { ...pair, ...testCase, expect: { ...pair?.expect, ...testCase.expect } };
  };
  return [...written.map(withPair), ...pairs.filter(({ name }) => !written.some(isNamed(name)))];
}

function withDistinctNames(cases: readonly SuiteCase[]): SuiteCase[] {
  const taken = new Set<string>();
  return cases.map((testCase) => {
    let { name } = testCase;
    for (let copy = 2; taken.has(name); copy++) name = `${testCase.name} (${copy})`;
    taken.add(name);
    return { ...testCase, name };
  });
}

function suiteWith(
  disk: FileSystem,
  { folder: start, files: named, casesFolder, ...layers }: SuiteRequest,
  textsOf: typeof readPairs,
): Suite {
  const { path } = disk;
  const {
    project,
    options,
    source,
    testLines = [],
    diagnostics,
  } = readProject({ ...savedFiles(disk), ...layers }, start);
  if (source && diagnostics.some(isError))
    throw new UnreadableFile(
      lines(diagnostics.map((found) => diagnosticLine(found))),
      source.path,
      'malformed',
    );
  const { tests = [], provided = [], shared, testDefaults, args } = project;
  const folder = source && (project.tests ?? project.files) ? path.dirname(source.path) : start;
  const absolute = (name: string): string => findFile(disk, name, folder);
  const isAmong = (names: readonly string[], name: string): boolean =>
    names.some((other) => isSameFile(disk, absolute(other), absolute(name)));
  const sources = entriesOf(disk, folder)
    .map(({ name }) => name)
    .filter((name) => isSourceName(name) && !isAmong(provided, name));
  const chosen = named?.map((file) => path.relative(folder, file));
  const listed = project.files?.filter((name) => !isAmong(provided, name));
  const usual =
    chosen && !(chosen.length === 1 && isAmong(listed ?? [], chosen[0] ?? '')) ? chosen : listed;

  const written = tests.map((testCase, index) => ({
    name: `case ${index + 1}`,
    ...testCase,
    definedAt: { file: source?.path ?? '', line: testLines[index] ?? 1 },
  }));
  const found = ['.', CASES_FOLDER].map((name) =>
    pairsIn(disk, findFile(disk, name, casesFolder ?? folder)),
  );
  const pairFiles = found.flatMap((each) => each.pairs);
  const { texts, warnings } = textsOf(disk, pairFiles, options.encoding);
  const pairs = pairFiles.map(({ name, input = '', output }): FoundCase => {
    const own = listed || casesFolder ? undefined : sourceFor(name, sources);
    return {
      name,
      input: texts.get(input) ?? '',
      expect: { output: texts.get(output) ?? '' },
      definedAt: { file: output, line: 1 },
      ...(own !== undefined && { files: [own] }),
    };
  });
  const cases = merged(written, pairs)
    .filter(({ files }) => !chosen || !files || files.some((file) => isAmong(chosen, file)))
    .map((testCase) => ({
      points: 1,
      args,
      ...testDefaults,
      ...testCase,
      files: (testCase.files ?? usual)?.map((name) => name.replaceAll('\\', '/')),
    }));
  const solutions = [
    ...(listed ?? []),
    ...[...written, ...pairs].flatMap(({ files = [] }) => files),
  ];
  return {
    folder,
    options,
    provided: provided.map(absolute),
    shared: shared?.map(absolute),
    solutions: solutions.map(absolute),
    cases: withDistinctNames(cases),
    loneInputs: found.flatMap((each) => each.loneInputs),
    warnings: [...diagnostics, ...warnings]
      .filter(({ code }) => !options.ignore?.includes(code))
      .map((warning) => diagnosticLine(warning, path.relative('', warning.span.source.path))),
  };
}

/** Throws `UnreadableFile`, also for a mistake in `hilo.json`. */
export function loadSuite(disk: FileSystem, request: SuiteRequest): Suite {
  return suiteWith(disk, request, readPairs);
}

/** What a list of cases shows. */
export interface SuiteOutline {
  folder: string;
  cases: Pick<SuiteCase, 'name' | 'definedAt'>[];
}

/**
 * The cases' names, without reading any NAME.in or NAME.out. Undefined if there are no cases, or if
 * the folder has no program, as when its `.out` files are another tool's. Throws `UnreadableFile`.
 */
export function outlineSuite(disk: FileSystem, start: string): SuiteOutline | undefined {
  const { folder, cases } = suiteWith(disk, { folder: start }, () => ({
    texts: new Map(),
    warnings: [],
  }));
  const hasProgram = cases.some(({ files }) => files) || pathsIn(disk, folder).some(isSourceName);
  if (cases.length === 0 || !hasProgram) return undefined;
  return { folder, cases: cases.map(({ name, definedAt }) => ({ name, definedAt })) };
}

export function loneInputWarnings({ path }: FileSystem, { loneInputs }: Suite): Message[] {
  return loneInputs.map((file) =>
    msg('{name} is no case, because it has no .out file.', { name: path.relative('', file) }),
  );
}
