import { type Message, msg } from '../core/base/message';
import { UserError } from '../core/base/user-error';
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

export class RequestError extends UserError {
  readonly id: number;
  readonly showUser: boolean;

  constructor(
    kind: keyof typeof ERRORS,
    explanation: Message,
    showUser: boolean = ERRORS[kind].showUser,
  ) {
    super(explanation);
    this.id = ERRORS[kind].id;
    this.showUser = showUser;
  }
}

export function asRequestError(error: unknown): RequestError {
  if (error instanceof RequestError) return error;
  if (error instanceof WatchError) return new RequestError('badExpression', error.explanation);
  return new RequestError('internal', msg('The request failed: {cause}', { cause: String(error) }));
}
