/** What a user types in the debug console to give a program its input, where there is no terminal. */
import { msg } from '../../core/base/message';

export const KEYS = ':keys ';
export const END = ':eof';

export const HOW_TO_TYPE = msg(
  'The program is waiting for input. Type it in the debug console. "{keys}a" sends a without Enter, and "{end}" ends the input.',
  { keys: KEYS, end: END },
);
