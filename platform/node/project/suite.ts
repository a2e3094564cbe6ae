/** Finds a folder's test cases: those of its `hilo.json`, and its NAME.in and NAME.out pairs. */
import path from 'node:path';
import { formatDiagnostic, isError } from '../../../core/base/diagnostics/diagnostic';
import type { Options } from '../../../core/options/schema';
import type { TestCase } from '../../../core/project/case-schema';
import { pairsIn } from './case-pairs';
import { findFile, isSameFile } from './file-identity';
import { CASES_FOLDER, entriesOf, isSourceName, plainName } from './folders';
import { readProject, withHandler } from './project';
import { nodeSources } from './sources';
import { UnreadableFile } from './unreadable-file';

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
  /** These three are absolute paths. The first two are as in `hilo.json`. */
  provided: string[];
  shared: string[] | undefined;
  /** Every file that is named as a program, also for cases that are left out. */
  solutions: string[];
  /** One with no `files` is for whatever program a folder holds. */
  cases: SuiteCase[];
  /** The NAME.in files that are no case, since they have no NAME.out. */
  loneInputs: string[];
  /** Lines for the user, about text in the cases that may have been misread. */
  warnings: string[];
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

/** Those that the teacher has named as something that students' programs get. */
export function teachersFiles({ provided, shared = [], options }: Suite): readonly string[] {
  return withHandler([...provided, ...shared], options);
}

/** `sum.in` and `sum-2.in` are for `sum.asm`. */
export function sourceFor(caseName: string, sources: readonly string[]): string | undefined {
  const isFor = (source: string): boolean => {
    const stem = path.parse(plainName(source)).name;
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

/** Throws `UnreadableFile`, also for a mistake in `hilo.json`. */
export function loadSuite({
  folder: start,
  files: named,
  casesFolder,
  ...layers
}: SuiteRequest): Suite {
  const {
    project,
    options,
    source,
    testLines = [],
    diagnostics,
  } = readProject(nodeSources(), start, layers);
  if (source && diagnostics.some(isError))
    throw new UnreadableFile(
      diagnostics.map((found) => formatDiagnostic(found)).join('\n'),
      source.path,
      'malformed',
    );
  const { tests = [], provided = [], shared, testDefaults, args } = project;
  const folder = source && (project.tests ?? project.files) ? path.dirname(source.path) : start;
  const absolute = (name: string): string => findFile(name, folder);
  const isAmong = (names: readonly string[], name: string): boolean =>
    names.some((other) => isSameFile(absolute(other), absolute(name)));
  const sources = entriesOf(folder)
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
  const found = pairsIn(
    ['.', CASES_FOLDER].map((name) => findFile(name, casesFolder ?? folder)),
    options.encoding,
  );
  const pairs = found.pairs.map((pair): FoundCase => {
    const own = listed || casesFolder ? undefined : sourceFor(pair.name, sources);
    return own === undefined ? pair : { ...pair, files: [own] };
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
    loneInputs: found.loneInputs,
    warnings: [...diagnostics, ...found.warnings]
      .filter(({ code }) => !options.ignore?.includes(code))
      .map((warning) => formatDiagnostic(warning, path.relative('', warning.span.source.path))),
  };
}
