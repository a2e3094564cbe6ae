/** Runs a suite's cases on one submission. */
import fs from 'node:fs';
import path from 'node:path';
import type { Program } from '../../core/assembler/program';
import { isError } from '../../core/messages/diagnostic';
import { SOURCE_ERRORS } from '../../core/messages/source-messages';
import { CASE_FAILURES } from '../../core/messages/test-messages';
import { lineOf } from '../../core/syntax/source';
import { CaseRunner } from '../../core/testing/case-runner';
import { CoverageCollector } from '../../core/testing/coverage';
import type {
  CaseOutcome,
  CaseResult,
  Failure,
  SubmissionResult,
} from '../../core/testing/results';
import { buildProject } from '../host/build';
import { MissingProgram, ProgramFinder } from '../host/program-finder';
import type { Suite, SuiteCase } from '../host/suite';
import { UnreadableFile } from '../host/unreadable-file';
import { Submission, type Teacher } from './submission';
import { TeacherFiles } from './teacher-files';

const MOST_ERRORS = 5;

/** Everything that grading needs, as plain data that can be sent to a worker. */
export interface Assignment {
  suite: Suite;
  /** The names of the cases to run, if not all of them. */
  only: readonly string[] | undefined;
  /** Folders that the user has allowed. */
  allowed: readonly string[];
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

/** For a submission that none of the cases could be run on. */
export function failedWhole(
  assignment: Assignment,
  location: string,
  message: string,
): SubmissionResult {
  return resultOf(assignment, location, () => rejection([{ message }]));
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
    const { suite, allowed } = assignment;
    if (!fs.lstatSync(location, { throwIfNoEntry: false }))
      return failedWhole(
        assignment,
        location,
        CASE_FAILURES.missingFile(undefined, [submissionName(location)]),
      );
    if (fs.lstatSync(location).isSymbolicLink())
      return failedWhole(assignment, location, CASE_FAILURES.linkedFolder());
    const submission = new Submission(
      location,
      allowed,
      location === suite.folder ? undefined : this.teacher,
    );
    const finder = new ProgramFinder(location, suite);
    const coverage = assignment.withCoverage ? new CoverageCollector() : undefined;
    const nameOf = (file: string): string => submission.nameOf(file);
    const builds = new Map<string, Program | Failure[]>();
    const result = resultOf(assignment, location, (testCase) => {
      const key = JSON.stringify([testCase.files, testCase.call]);
      const built = builds.get(key) ?? this.build(submission, finder, testCase);
      builds.set(key, built);
      const outcome = Array.isArray(built)
        ? rejection(built)
        : this.runner.run(built, testCase, {
            shelf: submission.shelf(path.dirname(built.sources[0]?.path ?? '')),
            coverage,
          });
      return {
        ...outcome,
        failures: outcome.failures.map((failure) => ({
          ...failure,
          file: failure.file && nameOf(failure.file),
        })),
      };
    });
    return { ...result, coverage: coverage?.coverage(nameOf) };
  }

  private build(
    submission: Submission,
    finder: ProgramFinder,
    testCase: SuiteCase,
  ): Program | Failure[] {
    try {
      const { program, diagnostics } = buildProject(
        finder.projectFor(testCase),
        submission.sources,
      );
      const errors = diagnostics.some(isError) ? diagnostics.filter(isError) : diagnostics;
      return (
        program ??
        errors
          .slice(0, MOST_ERRORS)
          .map(({ message, span }) => ({ message, file: span.source.path, line: lineOf(span) + 1 }))
      );
    } catch (error) {
      if (error instanceof MissingProgram) return [{ message: error.message }];
      if (!(error instanceof UnreadableFile) || error.problem === 'malformed') throw error;
      return [
        { message: SOURCE_ERRORS['unreadable-file'](submission.nameOf(error.file), error.problem) },
      ];
    }
  }
}
