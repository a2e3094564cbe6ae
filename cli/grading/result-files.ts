/** Writes the results to the files that the flags name. */
import fs from 'node:fs';
import path from 'node:path';
import { msg } from '../../core/base/message';
import { WRITE_ERRORS } from '../../core/project/file-messages';
import { roleByName } from '../../core/project/file-roles';
import { teachersFiles } from '../../core/project/suite';
import { type Assignment, casesOf } from '../../core/testing/grading/grader';
import type { SubmissionResult } from '../../core/testing/results';
import { attempt } from '../../platform/node/file-problems';
import { ExitStatus, Failure } from '../exit';
import { openOutput, type Output, protectFiles, WriteFailures, writeOutput } from '../outputs';
import { gradescopeResults, RESULT_FORMATS, type ResultFormat } from './formats';

export type OutputFlags = Partial<Record<keyof typeof RESULT_FORMATS | 'gradescope', string>>;

/** Fails if one of them would destroy another, or be taken for a program or a case by the next run. */
export function outputNames({ json, junit, csv, gradescope }: OutputFlags): string[] {
  const names = [json, junit, csv, gradescope].filter((name) => name !== undefined);
  for (const [index, name] of names.entries()) {
    const clash = names.indexOf(name) < index ? 'twice' : roleByName(name);
    if (clash) throw new Failure(ExitStatus.usage, WRITE_ERRORS[clash](name));
  }
  return names;
}

class ResultFile {
  private readonly output: Output;
  private count = 0;

  constructor(
    name: string,
    private readonly format: ResultFormat,
  ) {
    this.output = openOutput(name);
    this.output.write(format.head);
  }

  add(result: SubmissionResult): void {
    this.output.write(this.format.entry(result, this.count++));
  }

  finish(): void {
    this.output.write(this.format.tail);
    this.output.finish();
  }
}

export class ResultFiles {
  private readonly files: ResultFile[] = [];
  private readonly failures = new WriteFailures();

  /** `students` is undefined unless a class is being graded. */
  constructor(
    private readonly flags: OutputFlags,
    private readonly assignment: Assignment,
    private readonly students: readonly string[] | undefined,
  ) {
    const { json, junit, csv, gradescope } = flags;
    if (students && gradescope !== undefined && (gradescope === '-' || !makeFolder(gradescope)))
      throw new Failure(
        ExitStatus.usage,
        msg('For a class, --gradescope needs a folder, and {name} cannot be one.', {
          name: gradescope,
        }),
      );
    const { suite } = assignment;
    const caseFiles = suite.cases.map(({ definedAt }) => definedAt.file);
    protectFiles(
      [json, junit, csv, ...(students ?? ['']).map((name) => this.gradescopeFile(name))],
      [...new Set([...suite.solutions, ...teachersFiles(suite), ...caseFiles])],
    );
    for (const format of ['json', 'junit', 'csv'] as const) {
      const name = flags[format];
      if (name !== undefined)
        this.files.push(new ResultFile(name, RESULT_FORMATS[format](casesOf(assignment))));
    }
  }

  add(result: SubmissionResult): void {
    for (const file of this.files) file.add(result);
    const file = this.gradescopeFile(result.name);
    // Its format has no way to say that there is no score.
    if (file === undefined || result.score === null) return;
    makeFolder(path.dirname(file));
    this.failures.collect(() =>
      writeOutput(file, gradescopeResults(result, casesOf(this.assignment))),
    );
  }

  /** Throws `UnwritableFile`, once all that can be written has been. */
  finish(): void {
    for (const file of this.files) this.failures.collect(() => file.finish());
    this.failures.throwIfAny();
  }

  private gradescopeFile(student: string): string | undefined {
    const { gradescope } = this.flags;
    return gradescope !== undefined && this.students
      ? path.join(gradescope, student, 'results.json')
      : gradescope;
  }
}

function makeFolder(folder: string): boolean {
  return attempt(() => void fs.mkdirSync(folder, { recursive: true })) === undefined;
}
