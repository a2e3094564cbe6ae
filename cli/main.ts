import { CommanderError } from 'commander';
import { runCommandLine } from './command-line';
import { ExitStatus, reportFailure } from './exit';

runCommandLine(process.argv.slice(2)).catch((error: unknown) => {
  // Commander has already printed its message.
  if (error instanceof CommanderError) process.exitCode = error.exitCode && ExitStatus.usage;
  else process.exitCode = reportFailure(error);
});
