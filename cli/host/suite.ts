/** Finds a folder's test cases: those of its `hilo.json`, and its NAME.in and NAME.out pairs. */
import path from 'node:path';
import { formatDiagnostic } from '../../core/messages/diagnostic';
import type { TestCase } from '../../core/options/case-schema';
import type { Options } from '../../core/options/schema';
import { entriesOf, isSourceName } from './folders';
import { readProject } from './project';
import { nodeSources, readText } from './sources';
import { UnreadableFile } from './unreadable-file';

export const CASES_FOLDER = 'tests';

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

/** `sum.in` and `sum-2.in` are for `sum.asm`. */
function sourceFor(caseName: string, sources: readonly string[]): string | undefined {
  const isFor = (source: string): boolean => {
    const stem = path.parse(source).name;
    return caseName.startsWith(stem) && /^($|[._-]|\d+$)/.test(caseName.slice(stem.length));
  };
  return sources.filter(isFor).sort((a, b) => b.length - a.length)[0];
}

function pairsIn(folder: string): (TestCase & Omit<SuiteCase, 'points'>)[] {
  const names = entriesOf(folder).map(({ name }) => name);
  // `a.out` is more often a compiler's than a test's.
  const isCase = (name: string): boolean =>
    name.endsWith('.out') && (name !== 'a.out' || names.includes('a.in'));
  return names.filter(isCase).map((outName) => {
    const { name } = path.parse(outName);
    const file = path.join(folder, outName);
    const input = names.includes(`${name}.in`) ? readText(path.join(folder, `${name}.in`)) : '';
    // Windows editors end lines in a way that no program prints.
    const [given, output] = [input, readText(file)].map((text) => text.replaceAll('\r\n', '\n'));
    return { name, input: given, expect: { output }, definedAt: { file, line: 1 } };
  });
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
  if (source && diagnostics.length > 0)
    throw new UnreadableFile(
      diagnostics.map((found) => formatDiagnostic(found)).join('\n'),
      source.path,
      'malformed',
    );
  const { tests = [], provided = [], shared, testDefaults, args } = project;
  const folder = source && (project.tests ?? project.files) ? path.dirname(source.path) : start;
  const sources = entriesOf(folder)
    .map(({ name }) => name)
    .filter((name) => isSourceName(name) && !provided.includes(name));
  const chosen = named?.map((file) => path.relative(folder, file));
  const listed = project.files?.filter((name) => !provided.includes(name));
  const usual =
    chosen && !(chosen.length === 1 && listed?.includes(chosen[0] ?? '')) ? chosen : listed;

  const written = tests.map((testCase, index) => ({
    name: `case ${index + 1}`,
    ...testCase,
    definedAt: { file: source?.path ?? '', line: testLines[index] ?? 1 },
  }));
  const pairs = (casesFolder ? [casesFolder] : [folder, path.join(folder, CASES_FOLDER)])
    .flatMap(pairsIn)
    .map((pair) => {
      const own = listed || casesFolder ? undefined : sourceFor(pair.name, sources);
      return own === undefined ? pair : { ...pair, files: [own] };
    });
  const cases = [...written, ...pairs]
    .filter(({ files }) => !chosen || !files || files.some((file) => chosen.includes(file)))
    .map((testCase) => ({
      points: 1,
      args,
      ...testDefaults,
      ...testCase,
      files: testCase.files ?? usual,
    }));
  const solutions = [
    ...(listed ?? []),
    ...[...written, ...pairs].flatMap(({ files = [] }) => files),
  ];
  const absolute = (name: string): string => path.resolve(folder, name);
  return {
    folder,
    options,
    provided: provided.map(absolute),
    shared: shared?.map(absolute),
    solutions: solutions.map(absolute),
    cases: withDistinctNames(cases),
  };
}
