/** Sentences and names that many messages share. */
import { type Message, msg } from './message';

export function percentage(part: number, whole: number): string {
  return `${(whole === 0 ? 0 : (100 * part) / whole).toFixed(1)}%`;
}

export function didYouMean(suggestion: string | undefined): Message | undefined {
  return suggestion === undefined
    ? undefined
    : msg('Did you mean {suggestion:code}?', { suggestion });
}

export function flagName(option: string): string {
  return `--${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

/** An option under both of its spellings. */
export function optionNames(name: string): Message {
  return msg('{flag} ("{name}" in hilo.json)', { flag: flagName(name), name });
}

export function raiseLimit(name: string): Message {
  return msg('To allow more, raise {option}.', { option: optionNames(name) });
}

export function internalFailure(cause: string): Message {
  return msg('HiLo itself has failed: {cause}', { cause });
}

/** Someone else's text must not steer a terminal, and XML cannot hold these at all. */
export function printable(text: string): string {
  return text.replace(
    /[^\P{Cc}\t\n]|\p{Cs}|[\ufffe\uffff]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
