import { type Message, msg } from '../core/base/message';
import { internalFailure } from '../core/base/phrases';
import { DOES_NOT_FIT } from '../core/inspection/fault-messages';
import { ImageError } from '../core/loaders/word-image';
import { Faulted } from '../core/machine/fault';
import { UnreadableFile } from '../core/project/unreadable-file';
import { UnwritableFile } from '../core/project/unwritable-file';
import { l10n } from './language';

/** The command's own exit statuses, from BSD's sysexits.h and from `timeout`. */
export const ExitStatus = {
  success: 0,
  different: 1,
  usage: 64,
  rejected: 65,
  unreadable: 66,
  fault: 70,
  unwritable: 73,
  limit: 124,
  closedPipe: 141,
} as const;

/** Ends the command. Its explanation, if it has one, is for the user. */
export class Failure extends Error {
  constructor(
    readonly status: number,
    readonly explanation?: Message,
  ) {
    super(explanation?.template);
  }
}

/** Node would print the whole line of the bundle, and exit with the status of a failing case. */
function unexpected(error: unknown): Message {
  if (error instanceof RangeError && /allocat/i.test(error.message))
    return msg('This computer has no more memory to give. Is there a limit, such as ulimit -v?');
  return internalFailure(error instanceof Error ? (error.stack ?? '') : String(error));
}

function asFailure(error: unknown): Failure {
  if (error instanceof Failure) return error;
  if (error instanceof ImageError) return new Failure(ExitStatus.rejected, error.explanation);
  if (error instanceof Faulted) return new Failure(ExitStatus.limit, DOES_NOT_FIT);
  if (error instanceof UnwritableFile) return new Failure(ExitStatus.unwritable, error.explanation);
  if (!(error instanceof UnreadableFile)) return new Failure(ExitStatus.fault, unexpected(error));
  const wasRead = error.problem === 'malformed' || error.problem === 'too-large';
  return new Failure(wasRead ? ExitStatus.rejected : ExitStatus.unreadable, error.explanation);
}

/** Tells the user, and gives the exit status. */
export function reportFailure(error: unknown): number {
  const { status, explanation } = asFailure(error);
  if (explanation) process.stderr.write(`hilo: ${l10n.text(explanation)}\n`);
  return status;
}

/** For a command that goes on past a failure, and exits with the status of the worst. */
export class WorstStatus {
  value: number = ExitStatus.success;

  note(status: number): void {
    this.value = Math.max(this.value, status);
  }

  /** Undefined if the work failed, which the user has then been told. */
  goingOn<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      this.note(reportFailure(error));
      return undefined;
    }
  }
}
