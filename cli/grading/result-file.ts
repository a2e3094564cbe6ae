import fs from 'node:fs';
import type { SubmissionResult } from '../../core/testing/results';
import { attempt } from '../host/file-problems';
import { openOutput, STANDARD_OUTPUT, writeAll } from '../streams';
import type { ResultFormat } from './formats';

/** Takes the place of an earlier file only once it is whole, so that Ctrl+C loses no gradebook. */
export class ResultFile {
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
