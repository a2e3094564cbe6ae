import { CommanderError } from 'commander';
import { ImageError } from '../core/formats/word-image';
import { Faulted } from '../core/machine/fault';
import { DOES_NOT_FIT } from '../core/messages/run-messages';
import { runCommandLine } from './command-line';
import { ExitStatus, Failure } from './exit';
import { UnreadableFile } from './host/unreadable-file';

function asFailure(error: unknown): Failure {
  if (error instanceof Failure) return error;
  // Commander has already printed its message.
  if (error instanceof CommanderError) return new Failure(error.exitCode && ExitStatus.usage);
  if (error instanceof ImageError) return new Failure(ExitStatus.rejected, error.message);
  if (error instanceof Faulted) return new Failure(ExitStatus.limit, DOES_NOT_FIT);
  if (!(error instanceof UnreadableFile)) throw error;
  const wasRead = error.problem === 'malformed' || error.problem === 'too-large';
  return new Failure(wasRead ? ExitStatus.rejected : ExitStatus.unreadable, error.message);
}

runCommandLine(process.argv.slice(2)).catch((error: unknown) => {
  const { status, message } = asFailure(error);
  if (message) process.stderr.write(`hilo: ${message}\n`);
  process.exitCode = status;
});
