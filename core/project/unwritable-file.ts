import type { FileProblem } from '../base/host';
import { FILE_PROBLEMS } from '../base/phrases';

/** Its message is for the user. */
export class UnwritableFile extends Error {
  constructor(
    message: string,
    /** Whether the new contents were saved under another name. */
    readonly isKept = false,
  ) {
    super(message);
  }
}

export function unwritable(name: string, problem: FileProblem): UnwritableFile {
  return new UnwritableFile(`Cannot write ${name}: ${FILE_PROBLEMS[problem]}`);
}
