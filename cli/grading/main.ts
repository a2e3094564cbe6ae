/** `hilo test`. It is a bundle of its own, which its workers load too. */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { isMainThread } from 'node:worker_threads';
import { msg, sentences } from '../../core/base/message';
import { didYouMean, printable } from '../../core/base/phrases';
import { closestName } from '../../core/base/suggestions';
import { confine } from '../../core/project/confinement';
import { isFolder } from '../../core/project/file-identity';
import {
  loadSuite,
  loneInputWarnings,
  requireTeachersFiles,
  type Suite,
} from '../../core/project/suite';
import { unreadable } from '../../core/project/unreadable-file';
import { type Assignment, submissionName } from '../../core/testing/grading/grader';
import type { Access } from '../../core/testing/grading/submission';
import { inWords } from '../../core/testing/results';
import { DISK, realPath } from '../../platform/node/disk';
import { attempt } from '../../platform/node/file-problems';
import { ExitStatus, Failure, reportFailure } from '../exit';
import { l10n } from '../language';
import { optionsOf } from '../option-flags';
import { STANDARD_ERROR, STANDARD_OUTPUT, warn, writeAll } from '../streams';
import { doubtAbout } from './case-text';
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
const NO_CASES = msg(
  'There are no cases. Put NAME.in and NAME.out files beside the program or in tests/, or "tests" in hilo.json.',
);

/** Throws `UnreadableFile`. */
function existingPath(name: string): string {
  const found = attempt(() => fs.statSync(name));
  if (typeof found === 'string') throw unreadable(name, found);
  return realPath(name) ?? name;
}

function findSuite(names: readonly string[], flags: TestFlags): Suite {
  const paths = names.map(existingPath);
  const [first = existingPath('.')] = paths;
  const isOfFolder = isFolder(DISK, first);
  if (isOfFolder && paths.length > 1)
    throw new Failure(ExitStatus.usage, msg('Name one folder, or the files of one program.'));
  const suite = loadSuite(DISK, {
    folder: isOfFolder ? first : path.dirname(first),
    files: isOfFolder ? undefined : paths,
    casesFolder: flags.cases && existingPath(flags.cases),
    overrides: optionsOf(flags),
    settings: optionsOf(flags.settings ?? {}),
  });
  for (const warning of suite.warnings) writeAll(STANDARD_ERROR, `${l10n.text(warning)}\n`);
  loneInputWarnings(DISK, suite).forEach(warn);
  if (suite.cases.length === 0) throw new Failure(ExitStatus.usage, NO_CASES);
  requireTeachersFiles(DISK, suite);
  const known = suite.cases.map(({ name }) => name);
  const unknown = flags.case?.find((name) => !known.includes(name));
  if (unknown === undefined) return suite;
  throw new Failure(
    ExitStatus.usage,
    sentences(
      msg('There is no case "{name}".', { name: unknown }),
      didYouMean(closestName(unknown, known)),
    ),
  );
}

/** Students would otherwise lose marks for a file that they were told they could open. */
function warnOfUnreachable({ shared = [] }: Suite, { allowed, named }: Access): void {
  for (const file of shared.filter((each) => !confine(DISK, each, [...named, ...allowed])))
    warn(
      msg('Programs can include {name}, but they can open it only with --allow-path.', {
        name: path.relative('', file),
      }),
    );
}

function findRoster(
  { folder }: Suite,
  { submissions, submission, shard }: TestFlags,
  outputs: readonly string[],
): Roster {
  if (submissions === undefined) {
    if (shard) throw new Failure(ExitStatus.usage, msg('--shard needs --submissions.'));
    return oneStudent(existingPath(submission ?? folder), folder);
  }
  const { locations, withheld } = wholeClass(existingPath(submissions), folder, outputs);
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
  const folders = names.map((name) => (isFolder(DISK, name) ? name : path.dirname(name)));
  const access = { allowed: flags.allowPath ?? [], named: ['.', ...folders] };
  warnOfUnreachable(suite, access);
  const assignment: Assignment = {
    suite,
    only: flags.case,
    access,
    withheld: [...withheld, ...outputs],
    withCoverage: flags.coverage === true,
  };
  const isClass = flags.submissions !== undefined;
  const students = isClass ? locations.map(submissionName) : undefined;
  const table = students && new ClassTable(students);
  const bar = new ProgressBar(locations.length);
  exitOnSignals(bar);
  const files = new ResultFiles(flags, assignment, students);
  const print = (text: string): void => {
    if (!outputs.includes('-')) writeAll(STANDARD_OUTPUT, text);
  };

  let status: number = ExitStatus.success;
  await gradeAll(assignment, locations, flags.jobs ?? os.availableParallelism(), {
    progress: (done) => isClass && bar.show(done),
    result(graded) {
      const result = inWords(l10n, graded);
      bar.clear();
      print(table ? table.row(result) : casesText(result));
      files.add(result);
      const { name, error, cases } = result;
      for (const remark of [error ?? [], isClass ? doubtAbout(cases) : []].flat())
        warn(printable(`${name}: ${remark}`));
      if (error !== undefined) status = ExitStatus.fault;
      // Grading a class has worked, however the class did.
      if (!isClass && cases.some((each) => each.status !== 'passed')) status = ExitStatus.different;
    },
  });
  bar.clear();
  try {
    files.finish();
  } finally {
    if (table) print(table.summary);
  }
  return status;
}

/** Gives the exit status. Failures are reported here, since the other bundle would not know their classes. */
export function runTests(names: readonly string[], flags: TestFlags): Promise<number> {
  return test(names, flags).catch(reportFailure);
}

if (!isMainThread) serveAsWorker();
