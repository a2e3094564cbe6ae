/** What a user types in the debug console to give a program its input, where there is no terminal. */

export const KEYS = ':keys ';
export const END = ':eof';

export const HOW_TO_TYPE =
  'The program is waiting for input. Type it in the debug console. ' +
  `"${KEYS}a" sends a without Enter, and "${END}" ends the input.\n`;
