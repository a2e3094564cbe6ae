import { SOURCE_ERRORS } from '../base/diagnostics/source-messages';
import type { FileProblem } from '../base/host';
import type { Message } from '../base/message';
import { UserError } from '../base/user-error';

/** A file that the program cannot do without. */
export class UnreadableFile extends UserError {
  constructor(
    explanation: Message,
    readonly file: string,
    readonly problem: FileProblem | 'malformed',
  ) {
    super(explanation);
  }
}

export function unreadable(file: string, problem: FileProblem): UnreadableFile {
  return new UnreadableFile(SOURCE_ERRORS['unreadable-file'](file, problem), file, problem);
}
