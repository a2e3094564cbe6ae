/** Pieces of wording that messages share. */
import type { FileProblem } from './host';

/** Messages by their codes, each made from the details of its case. */
export type Catalogue = Record<string, (...details: never[]) => string>;

const LONGEST_QUOTED = 60;

/** The user's own text, set apart and kept short. */
export function code(text: string): string {
  return `\`${text.length > LONGEST_QUOTED ? `${text.slice(0, LONGEST_QUOTED)}…` : text}\``;
}

export function grouped(value: number): string {
  return String(value).replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function percentage(part: number, whole: number): string {
  return `${(whole === 0 ? 0 : (100 * part) / whole).toFixed(1)}%`;
}

export function either(choices: readonly string[]): string {
  if (choices.length <= 1) return choices.join('');
  return `${choices.slice(0, -1).join(', ')} or ${choices.slice(-1).join('')}`;
}

export function didYouMean(suggestion: string | undefined, otherwise = ''): string {
  if (suggestion !== undefined) return ` Did you mean ${code(suggestion)}?`;
  return otherwise && ` ${otherwise}`;
}

export function flagName(option: string): string {
  return `--${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

/** An option under both of its spellings. */
export function optionNames(option: string): string {
  return `${flagName(option)} ("${option}" in hilo.json)`;
}

export function raiseLimit(option: string): string {
  return `To allow more, raise ${optionNames(option)}.`;
}

const ALLOW_PATH =
  'To allow it, name its folder with --allow-path, or in the user setting hilo.allowPaths.';

export const FILE_PROBLEMS: Record<FileProblem, string> = {
  missing: 'there is no such file.',
  folder: 'it is a folder.',
  denied: 'permission was denied.',
  outside: `it lies outside the folders that the program may use. ${ALLOW_PATH}`,
  reserved: 'on Windows that name stands for a device, not a file.',
  withheld: `it is the teacher's, and not among the "shared" files of hilo.json.`,
  'too-large': `it is larger than the limit for a source file. ${raiseLimit('maxSourceSize')}`,
  failed: 'the system reported an error.',
};

/** Someone else's text must not steer a terminal, and XML cannot hold these at all. */
export function printable(text: string): string {
  return text.replace(
    /[^\P{Cc}\t\n]|\p{Cs}|[\ufffe\uffff]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
