/** `hilo test`. It is a bundle of its own, which its workers load too. */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { isMainThread } from 'node:worker_threads';
import { didYouMean } from '../../core/messages/phrases';
import { closestName } from '../../core/messages/suggestions';
import type { SubmissionResult } from '../../core/testing/results';
import { ExitStatus, Failure, reportFailure } from '../exit';
import { attempt } from '../host/file-problems';
import { entriesOf, isSourceName, loadSuite, type Suite } from '../host/suite';
import { unreadable } from '../host/unreadable-file';
import { optionsOf } from '../option-flags';
import { STANDARD_OUTPUT, writeAll, writeFile } from '../streams';
import { gradescopeResults, RESULT_FORMATS } from './formats';
import { type Assignment, casesOf, submissionName } from './grader';
import { gradeAll, serveAsWorker } from './pool';
import { ResultFile } from './result-file';
import { casesText, ClassTable, ProgressBar } from './terminal';

export interface TestFlags extends Partial<
  Record<keyof typeof RESULT_FORMATS | 'gradescope', string>
> {
  submissions?: string;
  submission?: string;
  cases?: string;
  case?: string[];
  jobs?: number;
  shard?: { index: number; count: number };
  coverage?: boolean;
  allowPath?: string[];
  /** An editor's settings, which `hilo.json` overrides. */
  settings?: object;
}

const NO_CASES =
  'There are no cases. Put NAME.in and NAME.out files beside the program or in tests/, or "tests" in hilo.json.';

/** Throws `UnreadableFile`. */
function realPath(name: string): string {
  const real = attempt(() => ({ path: fs.realpathSync(name) }));
  if (typeof real === 'string') throw unreadable(name, real);
  return real.path;
}

function findSuite(names: readonly string[], flags: TestFlags): Suite {
  const paths = names.map(realPath);
  const [first = realPath('.')] = paths;
  const isFolder = fs.statSync(first).isDirectory();
  if (isFolder && paths.length > 1)
    throw new Failure(ExitStatus.usage, 'Name one folder, or the files of one program.');
  const suite = loadSuite({
    folder: isFolder ? first : path.dirname(first),
    files: isFolder ? undefined : paths,
    casesFolder: flags.cases && realPath(flags.cases),
    overrides: optionsOf(flags),
    settings: optionsOf(flags.settings ?? {}),
  });
  if (suite.cases.length === 0) throw new Failure(ExitStatus.usage, NO_CASES);
  const known = suite.cases.map(({ name }) => name);
  const unknown = flags.case?.find((name) => !known.includes(name));
  if (unknown === undefined) return suite;
  throw new Failure(
    ExitStatus.usage,
    `There is no case "${unknown}".${didYouMean(closestName(unknown, known))}`,
  );
}

/** Each folder in it, and each source file that was handed in by itself. */
function submissionsIn(folder: string, suite: Suite, { shard }: TestFlags): string[] {
  const all = entriesOf(folder)
    .filter((entry) => !entry.isFile() || isSourceName(entry.name))
    .map(({ name }) => path.join(folder, name))
    .filter((location) => location !== suite.folder);
  if (all.length === 0)
    throw new Failure(ExitStatus.usage, `There are no submissions in ${folder}.`);
  return all.filter((_, index) => !shard || index % shard.count === shard.index - 1);
}

function writeGradescope(
  result: SubmissionResult,
  assignment: Assignment,
  { gradescope, submissions }: TestFlags,
): void {
  if (gradescope === undefined) return;
  const text = gradescopeResults(result, casesOf(assignment));
  if (submissions === undefined)
    return gradescope === '-' ? writeAll(STANDARD_OUTPUT, text) : writeFile(gradescope, text);
  attempt(() => fs.mkdirSync(path.join(gradescope, result.name), { recursive: true }));
  writeFile(path.join(gradescope, result.name, 'results.json'), text);
}

async function test(names: readonly string[], flags: TestFlags): Promise<number> {
  if (flags.shard && flags.submissions === undefined)
    throw new Failure(ExitStatus.usage, '--shard needs --submissions.');
  const suite = findSuite(names, flags);
  const classFolder = flags.submissions && realPath(flags.submissions);
  const single = flags.submission === undefined ? suite.folder : realPath(flags.submission);
  const locations = classFolder ? submissionsIn(classFolder, suite, flags) : [single];
  const outputs = [flags.json, flags.junit, flags.csv, flags.gradescope].filter(
    (name) => name !== undefined,
  );
  const isOwnWork = !classFolder && single === suite.folder;
  const reach = {
    allowed: [...(flags.allowPath ?? []), ...(isOwnWork ? ['.'] : [])],
    // The teacher's folder may itself be among the submissions.
    withheld: [
      ...(classFolder === path.dirname(suite.folder) ? [] : [classFolder ?? single]),
      ...outputs,
    ],
  };
  const assignment = { suite, only: flags.case, reach, withCoverage: flags.coverage === true };

  const files: ResultFile[] = [];
  const bar = new ProgressBar(locations.length);
  process.once('exit', () => files.forEach((file) => file.discard()));
  process.once('SIGINT', () => {
    bar.clear();
    process.exit(ExitStatus.interrupted);
  });
  for (const format of ['json', 'junit', 'csv'] as const) {
    const name = flags[format];
    if (name !== undefined)
      files.push(new ResultFile(name, RESULT_FORMATS[format](casesOf(assignment))));
  }
  const print = (text: string): void => {
    if (!outputs.includes('-')) writeAll(STANDARD_OUTPUT, text);
  };
  const table = classFolder ? new ClassTable(locations.map(submissionName)) : undefined;
  let status: number = ExitStatus.success;
  await gradeAll(assignment, locations, flags.jobs ?? os.availableParallelism(), {
    progress: (done) => table && bar.show(done),
    result(result) {
      bar.clear();
      print(table ? table.row(result) : casesText(result));
      for (const file of files) file.add(result);
      writeGradescope(result, assignment, flags);
      // Grading a class has worked, however the class did.
      if (!table && result.cases.some((each) => each.status !== 'passed'))
        status = ExitStatus.different;
    },
  });
  bar.clear();
  for (const file of files) file.finish();
  if (table) print(table.summary);
  return status;
}

/** Gives the exit status. Failures are reported here, since the other bundle would not know their classes. */
export function runTests(names: readonly string[], flags: TestFlags): Promise<number> {
  return test(names, flags).catch(reportFailure);
}

if (!isMainThread) serveAsWorker();
