import { ENGLISH } from './localiser';
import type { Message } from './message';

/** A failure that the user is to be told of. `message` is the same in English, for a log. */
export class UserError extends Error {
  constructor(readonly explanation: Message) {
    super(ENGLISH.text(explanation));
  }
}
