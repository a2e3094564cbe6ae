import type { FileProblem } from '../base/host';
import type { Message } from '../base/message';
import { shownPath } from '../base/source';
import { UserError } from '../base/user-error';
import { WRITE_ERRORS } from './file-messages';

export class UnwritableFile extends UserError {
  constructor(
    explanation: Message,
    /** Whether the new contents were saved under another name. */
    readonly isKept = false,
  ) {
    super(explanation);
  }
}

const SYSTEM_CODES: Partial<Record<FileProblem, string>> = {
  missing: 'ENOENT',
  folder: 'EISDIR',
  denied: 'EACCES',
};

export function unwritable(name: string, problem: FileProblem): UnwritableFile {
  return new UnwritableFile(WRITE_ERRORS.failed(shownPath(name), SYSTEM_CODES[problem]));
}
