import { SOURCE_ERRORS } from '../base/diagnostics/source-messages';
import type { FileProblem } from '../base/host';
import type { Message } from '../base/message';
import { shownPath } from '../base/source';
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
  const explanation = SOURCE_ERRORS['unreadable-file'](shownPath(file), problem);
  return new UnreadableFile(explanation, file, problem);
}
