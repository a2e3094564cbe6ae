/** Runs a suite's cases on one submission. */
import { type FileSystem, withFiles } from '../../base/file-system';
import { awaited } from '../../base/host';
import type { Message, Text } from '../../base/message';
import { PROGRAM_ERRORS } from '../../project/file-messages';
import { fileName } from '../../project/paths';
import { ProgramFinder } from '../../project/program-finder';
import type { Suite, SuiteCase } from '../../project/suite';
import { unreadable } from '../../project/unreadable-file';
import { CaseRunner } from '../case-runner';
import { CoverageCollector } from '../coverage';
import { CASE_FAILURES } from '../messages';
import type { CaseOutcome, CaseResult, Failure, SubmissionResult } from '../results';
import { CaseBuilder } from './case-builder';
import { type Access, Submission, type Teacher } from './submission';
import { TeacherFiles } from './teacher-files';

/** Everything that grading needs, as plain data that can be sent to a worker. */
export interface Assignment {
  suite: Suite;
  /** The names of the cases to run, if not all of them. */
  only: readonly string[] | undefined;
  access: Access;
  /** Paths that are not for students: their peers' work, and the grades. */
  withheld: readonly string[];
  withCoverage: boolean;
}

export function casesOf({ suite, only }: Assignment): SuiteCase[] {
  return suite.cases.filter(({ name }) => only?.includes(name) ?? true);
}

export function submissionName(location: string): string {
  return fileName(location);
}

function resultOf(
  assignment: Assignment,
  location: string,
  outcomes: readonly CaseOutcome<Text>[],
): SubmissionResult<Text> {
  const cases = casesOf(assignment).map(({ name, points }, index): CaseResult<Text> => {
    const outcome = outcomes[index] ?? rejection([]);
    return { name, score: outcome.status === 'passed' ? points : 0, points, ...outcome };
  });
  // Tenths do not add up exactly.
  const total = (key: 'score' | 'points'): number =>
    Number(cases.reduce((sum, each) => sum + each[key], 0).toFixed(6));
  return { name: submissionName(location), score: total('score'), points: total('points'), cases };
}

function rejection(failures: Failure<Text>[]): CaseOutcome<Text> {
  return { status: 'rejected', failures, instructions: 0 };
}

/** The result when grading itself has failed, which says nothing about the student's work. */
export function ungraded(
  assignment: Assignment,
  location: string,
  error: Message,
): SubmissionResult<Text> {
  const { name, points } = resultOf(assignment, location, []);
  return { name, score: null, points, cases: [], error };
}

/** Why a submission earns nothing without being looked at. Throws `UnreadableFile`. */
function refusalOf(disk: FileSystem, location: string): Message | undefined {
  const entry = awaited(disk.lstat(location));
  if (entry === 'missing') return PROGRAM_ERRORS.missingFile(undefined, [submissionName(location)]);
  if (typeof entry === 'string') throw unreadable(location, entry);
  if (entry.kind === 'link') return CASE_FAILURES.linkedFolder();
  // A folder that cannot be listed would pass for an empty one.
  const entries = entry.kind === 'folder' ? awaited(disk.list(location)) : [];
  if (typeof entries === 'string') throw unreadable(location, entries);
  return undefined;
}

export class Grader {
  private readonly runner: CaseRunner;
  private readonly teacher: Teacher;

  /** `now` is in milliseconds, and serves only `maxSeconds`. */
  constructor(
    private readonly disk: FileSystem,
    private readonly assignment: Assignment,
    now: () => number,
  ) {
    const { suite, withheld } = assignment;
    this.runner = new CaseRunner(now);
    this.teacher = { folder: suite.folder, files: new TeacherFiles(disk, suite, withheld) };
  }

  async grade(location: string): Promise<SubmissionResult<Text>> {
    const { disk, assignment } = this;
    const { suite, access, withCoverage } = assignment;
    const cases = casesOf(assignment);
    const refusal = await withFiles(disk, () => refusalOf(disk, location));
    if (refusal !== undefined)
      return resultOf(
        assignment,
        location,
        cases.map(() => rejection([{ message: refusal }])),
      );

    const teacher = location === suite.folder ? undefined : this.teacher;
    const submission = await withFiles(disk, () => new Submission(disk, location, access, teacher));
    const builder = new CaseBuilder(submission, new ProgramFinder(disk, location, suite));
    const coverage = withCoverage ? new CoverageCollector() : undefined;
    const outcomes = [];
    for (const testCase of cases)
      outcomes.push(
        await withFiles(disk, () => this.outcomeOf(testCase, submission, builder, coverage)),
      );
    return {
      ...resultOf(assignment, location, outcomes),
      coverage: coverage?.coverage((file) => submission.nameOf(file)),
    };
  }

  private outcomeOf(
    testCase: SuiteCase,
    submission: Submission,
    builder: CaseBuilder,
    coverage: CoverageCollector | undefined,
  ): CaseOutcome<Text> {
    const built = builder.build(testCase);
    const outcome = Array.isArray(built)
      ? rejection(built)
      : this.runner.run(built.program, testCase, {
          findFile: submission.fileFinder(built.folder),
          coverage,
        });
    const doubts = outcome.status === 'failed' && !Array.isArray(built) ? built.doubts : [];
    const failures = [...outcome.failures, ...doubts].map((failure) => ({
      ...failure,
      file: failure.file && submission.nameOf(failure.file),
    }));
    return { ...outcome, failures };
  }
}
