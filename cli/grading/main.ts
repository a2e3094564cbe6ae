/** `hilo test`. It is a bundle of its own, which its workers load too. */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { isMainThread } from 'node:worker_threads';
import { didYouMean } from '../../core/messages/phrases';
import { closestName } from '../../core/messages/suggestions';
import { ExitStatus, Failure, reportFailure } from '../exit';
import { attempt } from '../host/file-problems';
import { loadSuite, type Suite } from '../host/suite';
import { unreadable } from '../host/unreadable-file';
import { optionsOf } from '../option-flags';
import { STANDARD_ERROR, STANDARD_OUTPUT, writeAll } from '../streams';
import { type Assignment, casesOf, submissionName } from './grader';
import { gradeAll, serveAsWorker } from './pool';
import { type OutputFlags, outputNames, ResultFiles } from './result-files';
import { oneStudent, type Roster, wholeClass } from './roster';
import { casesText, ClassTable, ProgressBar } from './terminal';

export interface TestFlags extends OutputFlags {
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

/** A shell reports a signal as this plus its number. */
const SIGNALLED = 128;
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
  for (const file of suite.loneInputs)
    writeAll(
      STANDARD_ERROR,
      `hilo: ${path.relative('', file)} is no case, because it has no .out file.\n`,
    );
  if (suite.cases.length === 0) throw new Failure(ExitStatus.usage, NO_CASES);
  // A slip of the teacher's must not cost every student the marks.
  for (const file of [...suite.provided, ...(suite.shared ?? [])]) realPath(file);
  const known = suite.cases.map(({ name }) => name);
  const unknown = flags.case?.find((name) => !known.includes(name));
  if (unknown === undefined) return suite;
  throw new Failure(
    ExitStatus.usage,
    `There is no case "${unknown}".${didYouMean(closestName(unknown, known))}`,
  );
}

function findRoster(
  { folder }: Suite,
  { submissions, submission, shard }: TestFlags,
  outputs: readonly string[],
): Roster {
  if (submissions === undefined) {
    if (shard) throw new Failure(ExitStatus.usage, '--shard needs --submissions.');
    return oneStudent(realPath(submission ?? folder), folder);
  }
  const { locations, withheld } = wholeClass(realPath(submissions), folder, outputs);
  return {
    locations: locations.filter((_, index) => !shard || index % shard.count === shard.index - 1),
    withheld,
  };
}

/** Exiting, rather than dying, lets unfinished files be removed. */
function exitOnSignals(bar: ProgressBar): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.once(signal, () => {
      bar.clear();
      process.exit(SIGNALLED + os.constants.signals[signal]);
    });
  }
}

async function test(names: readonly string[], flags: TestFlags): Promise<number> {
  const outputs = outputNames(flags);
  const suite = findSuite(names, flags);
  const { locations, withheld } = findRoster(suite, flags, outputs);
  const assignment: Assignment = {
    suite,
    only: flags.case,
    allowed: [...(flags.allowPath ?? []), ...(locations.includes(suite.folder) ? ['.'] : [])],
    withheld: [...withheld, ...outputs],
    withCoverage: flags.coverage === true,
  };
  const isClass = flags.submissions !== undefined;
  const table = isClass ? new ClassTable(locations.map(submissionName)) : undefined;
  const bar = new ProgressBar(locations.length);
  exitOnSignals(bar);
  const files = new ResultFiles(flags, casesOf(assignment), isClass);
  const print = (text: string): void => {
    if (!outputs.includes('-')) writeAll(STANDARD_OUTPUT, text);
  };

  let status: number = ExitStatus.success;
  await gradeAll(assignment, locations, flags.jobs ?? os.availableParallelism(), {
    progress: (done) => isClass && bar.show(done),
    result(result) {
      bar.clear();
      print(table ? table.row(result) : casesText(result));
      files.add(result);
      // Grading a class has worked, however the class did.
      if (!isClass && result.cases.some((each) => each.status !== 'passed'))
        status = ExitStatus.different;
    },
  });
  bar.clear();
  files.finish();
  if (table) print(table.summary);
  return status;
}

/** Gives the exit status. Failures are reported here, since the other bundle would not know their classes. */
export function runTests(names: readonly string[], flags: TestFlags): Promise<number> {
  return test(names, flags).catch(reportFailure);
}

if (!isMainThread) serveAsWorker();
