/** Runs a suite's cases on one submission. */
import fs from 'node:fs';
import path from 'node:path';
import { PROGRAM_ERRORS } from '../../core/project/file-messages';
import { CaseRunner } from '../../core/testing/case-runner';
import { CoverageCollector } from '../../core/testing/coverage';
import { CASE_FAILURES } from '../../core/testing/messages';
import type {
  CaseOutcome,
  CaseResult,
  Failure,
  SubmissionResult,
} from '../../core/testing/results';
import { attempt } from '../../platform/node/file-problems';
import { ProgramFinder } from '../../platform/node/project/program-finder';
import type { Suite, SuiteCase } from '../../platform/node/project/suite';
import { unreadable } from '../../platform/node/project/unreadable-file';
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
  return path.basename(location);
}

function resultOf(
  assignment: Assignment,
  location: string,
  outcomeOf: (testCase: SuiteCase) => CaseOutcome,
): SubmissionResult {
  const cases = casesOf(assignment).map((testCase): CaseResult => {
    const outcome = outcomeOf(testCase);
    const { name, points } = testCase;
    return { name, score: outcome.status === 'passed' ? points : 0, points, ...outcome };
  });
  // Tenths do not add up exactly.
  const total = (key: 'score' | 'points'): number =>
    Number(cases.reduce((sum, each) => sum + each[key], 0).toFixed(6));
  return { name: submissionName(location), score: total('score'), points: total('points'), cases };
}

function rejection(failures: Failure[]): CaseOutcome {
  return { status: 'rejected', failures, instructions: 0 };
}

/** The result when grading itself has failed, which says nothing about the student's work. */
export function ungraded(
  assignment: Assignment,
  location: string,
  error: string,
): SubmissionResult {
  const { name, points } = resultOf(assignment, location, () => rejection([]));
  return { name, score: null, points, cases: [], error };
}

function refusalOf(location: string): string | undefined {
  const entry = fs.lstatSync(location, { throwIfNoEntry: false });
  if (!entry) return PROGRAM_ERRORS.missingFile(undefined, [submissionName(location)]);
  return entry.isSymbolicLink() ? CASE_FAILURES.linkedFolder() : undefined;
}

export class Grader {
  private readonly runner = new CaseRunner(() => performance.now());
  private readonly teacher: Teacher;

  constructor(private readonly assignment: Assignment) {
    const { suite, withheld } = assignment;
    this.teacher = { folder: suite.folder, files: new TeacherFiles(suite, withheld) };
  }

  grade(location: string): SubmissionResult {
    const { assignment } = this;
    const refusal = refusalOf(location);
    if (refusal !== undefined)
      return resultOf(assignment, location, () => rejection([{ message: refusal }]));
    // A folder that cannot be listed would pass for an empty one.
    const problem = attempt(() => fs.accessSync(location, fs.constants.R_OK));
    if (problem) throw unreadable(location, problem);
    const { suite, access, withCoverage } = assignment;
    const submission = new Submission(
      location,
      access,
      location === suite.folder ? undefined : this.teacher,
    );
    const builder = new CaseBuilder(submission, new ProgramFinder(location, suite));
    const coverage = withCoverage ? new CoverageCollector() : undefined;
    const nameOf = (file: string): string => submission.nameOf(file);
    const result = resultOf(assignment, location, (testCase) => {
      const built = builder.build(testCase);
      const outcome = Array.isArray(built)
        ? rejection(built)
        : this.runner.run(built.program, testCase, {
            shelf: submission.shelf(built.folder),
            coverage,
          });
      const doubts = outcome.status === 'failed' && !Array.isArray(built) ? built.doubts : [];
      const failures = [...outcome.failures, ...doubts].map((failure) => ({
        ...failure,
        file: failure.file && nameOf(failure.file),
      }));
      return { ...outcome, failures };
    });
    return { ...result, coverage: coverage?.coverage(nameOf) };
  }
}
