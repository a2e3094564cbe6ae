import { WatchError } from '../core/debug/values/watch-error';

/** Every way in which a request can fail, with a number that stays the same. */
const ERRORS = {
  internal: { id: 1000, showUser: true },
  unknownRequest: { id: 1001, showUser: false },
  notLaunched: { id: 1002, showUser: false },
  badLaunch: { id: 1003, showUser: true },
  unreadableFile: { id: 1004, showUser: true },
  notAssembled: { id: 1005, showUser: true },
  badExpression: { id: 1006, showUser: false },
  staleReference: { id: 1007, showUser: false },
  badArguments: { id: 1008, showUser: false },
  notStopped: { id: 1009, showUser: true },
} as const;

export class RequestError extends Error {
  readonly id: number;
  readonly showUser: boolean;

  constructor(
    kind: keyof typeof ERRORS,
    message: string,
    showUser: boolean = ERRORS[kind].showUser,
  ) {
    super(message);
    this.id = ERRORS[kind].id;
    this.showUser = showUser;
  }
}

export function asRequestError(error: unknown): RequestError {
  if (error instanceof RequestError) return error;
  if (error instanceof WatchError) return new RequestError('badExpression', error.message);
  return new RequestError('internal', `The request failed: ${String(error)}`);
}
