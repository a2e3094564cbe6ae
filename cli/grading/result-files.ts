/** Writes the results to the files that the flags name. */
import fs from 'node:fs';
import path from 'node:path';
import { PROJECT_FILE_NAME } from '../../core/options/project';
import type { SubmissionResult } from '../../core/testing/results';
import { ExitStatus, Failure } from '../exit';
import { attempt } from '../host/file-problems';
import { isSourceName } from '../host/folders';
import type { SuiteCase } from '../host/suite';
import { openOutput, STANDARD_OUTPUT, writeAll, writeFile } from '../streams';
import { gradescopeResults, RESULT_FORMATS, type ResultFormat } from './formats';

export type OutputFlags = Partial<Record<keyof typeof RESULT_FORMATS | 'gradescope', string>>;

/** Fails if one of them would destroy another, or the work itself. */
export function outputNames({ json, junit, csv, gradescope }: OutputFlags): string[] {
  const names = [json, junit, csv, gradescope].filter((name) => name !== undefined);
  const paths = names.map((name) => path.resolve(name));
  for (const [index, name] of names.entries()) {
    if (paths.indexOf(path.resolve(name)) < index)
      throw new Failure(ExitStatus.usage, `${name} is named for two outputs.`);
    if (isSourceName(name) || path.basename(name) === PROJECT_FILE_NAME || /\.(in|out)$/.test(name))
      throw new Failure(
        ExitStatus.usage,
        `${name} is the name of a program or a case. Name another file for the results.`,
      );
  }
  return names;
}

/** Takes the place of an earlier file only once it is whole, so that Ctrl+C loses no gradebook. */
class ResultFile {
  private readonly descriptor: number;
  private readonly draft: string | undefined;
  private count = 0;

  constructor(
    private readonly name: string,
    private readonly format: ResultFormat,
  ) {
    const isPlain = attempt(() => fs.lstatSync(name).isFile());
    this.draft = name !== '-' && isPlain !== false ? `${name}.${process.pid}.partial` : undefined;
    this.descriptor = openOutput(this.draft ?? name, name);
    writeAll(this.descriptor, format.head);
  }

  add(result: SubmissionResult): void {
    writeAll(this.descriptor, this.format.entry(result, this.count++));
  }

  finish(): void {
    writeAll(this.descriptor, this.format.tail);
    if (this.descriptor !== STANDARD_OUTPUT) fs.closeSync(this.descriptor);
    if (this.draft) fs.renameSync(this.draft, this.name);
  }

  discard(): void {
    if (this.draft) fs.rmSync(this.draft, { force: true });
  }
}

export class ResultFiles {
  private readonly files: ResultFile[] = [];

  constructor(
    private readonly flags: OutputFlags,
    private readonly cases: readonly SuiteCase[],
    private readonly isClass: boolean,
  ) {
    const { gradescope } = flags;
    if (isClass && gradescope !== undefined && (gradescope === '-' || !makeFolder(gradescope)))
      throw new Failure(
        ExitStatus.usage,
        `For a class, --gradescope needs a folder, and ${gradescope} cannot be one.`,
      );
    process.once('exit', () => this.files.forEach((file) => file.discard()));
    for (const format of ['json', 'junit', 'csv'] as const) {
      const name = flags[format];
      if (name !== undefined) this.files.push(new ResultFile(name, RESULT_FORMATS[format](cases)));
    }
  }

  add(result: SubmissionResult): void {
    for (const file of this.files) file.add(result);
    const { gradescope } = this.flags;
    if (gradescope === undefined) return;
    const file = this.isClass ? path.join(gradescope, result.name, 'results.json') : gradescope;
    makeFolder(path.dirname(file));
    writeFile(file, gradescopeResults(result, this.cases));
  }

  finish(): void {
    for (const file of this.files) file.finish();
  }
}

function makeFolder(folder: string): boolean {
  return attempt(() => void fs.mkdirSync(folder, { recursive: true })) === undefined;
}
