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

/** Ends the command. Its message, if it has one, is for the user. */
export class Failure extends Error {
  constructor(
    readonly status: number,
    message = '',
  ) {
    super(message);
  }
}
