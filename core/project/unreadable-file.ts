import { SOURCE_ERRORS } from '../base/diagnostics/source-messages';
import type { FileProblem } from '../base/host';

/** A file that the program cannot do without. Its message is for the user. */
export class UnreadableFile extends Error {
  constructor(
    message: string,
    readonly file: string,
    readonly problem: FileProblem | 'malformed',
  ) {
    super(message);
  }
}

export function unreadable(file: string, problem: FileProblem): UnreadableFile {
  return new UnreadableFile(SOURCE_ERRORS['unreadable-file'](file, problem), file, problem);
}
