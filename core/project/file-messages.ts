/** Why a user's file was not found, not written or left alone. */
import { UNDECODABLE } from '../base/encoding/encodings';
import { type Catalogue, code } from '../base/phrases';

const IN_USE = 'it is read-only, or open in another program';

/** By the system's error codes. */
const CAUSES: Partial<Record<string, string>> = {
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'its folder does not exist',
  EISDIR: 'it is a folder',
  EACCES: 'permission was denied',
  EPERM: IN_USE,
  EBUSY: IN_USE,
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'your disk quota is full',
  EFBIG: 'it would be larger than this system allows',
};

function cause(code = 'unknown'): string {
  return CAUSES[code] ?? `the system reported an error (${code})`;
}

export const WRITE_ERRORS = {
  failed: (name: string, code?: string) => `Cannot write ${name}: ${cause(code)}.`,
  keptBeside: (name: string, code: string | undefined, kept: string) =>
    `Cannot replace ${name}: ${cause(code)}. The new result is in ${kept}.`,
  source: (name: string) => `${name} is a source file. Name another file for the output.`,
  project: (name: string) => `${name} is a project's settings. Name another file for the output.`,
  case: (name: string) => `${name} belongs to a test case. Name another file for the output.`,
  twice: (name: string) => `${name} is named for two outputs.`,
} satisfies Catalogue;

export const SKIPPED_FILES = {
  notAssembly: (name: string) => `${name} does not look like MIPS assembly, so it is left alone.`,
  outsideProject: (name: string) =>
    `${name} lies outside the project, so it is left alone. To format it, name it.`,
  fragileText: (name: string) =>
    `Cannot format ${name} without harming its text. Save it as UTF-8 first.`,
} satisfies Catalogue;

export const SEARCH_ERRORS = {
  noMatch: (pattern: string) => `No file matches ${pattern}.`,
  noSources: (folder: string) => `There is no source file in ${folder}.`,
} satisfies Catalogue;

export function nothingToRun(name: string): string {
  return `There are no instructions in ${name}. If you wrote some, save the file.`;
}

export function strayArgument(word: string): string {
  return `There is no file ${word}. If it is an argument for the program, put --args before it.`;
}

export const ARCHIVE = /\.(zip|rar|7z|tar|tgz|gz)$/i;
const MOST_LISTED = 5;

function listed(names: readonly string[]): string {
  return names.slice(0, MOST_LISTED).map(code).join(', ');
}

export const PROGRAM_ERRORS = {
  missingFile(name: string | undefined, found: readonly string[]): string {
    if (found.some((file) => file.includes(UNDECODABLE)))
      return 'The name of a file or folder is not in UTF-8. Rename it, or unpack the archive with its encoding.';
    const advice = found.some((file) => ARCHIVE.test(file)) ? ' Unpack the archive first.' : '';
    return `There is no ${name === undefined ? 'source file' : code(name)}${found.length > 0 ? `, only ${listed(found)}` : ''}.${advice}`;
  },
  severalCopies: (name: string, copies: readonly string[]) =>
    `It is not clear which of ${listed(copies)} is the ${code(name)} to grade.`,
  severalSources: (names: readonly string[]) =>
    `It is not clear which of ${listed(names)} is the program. Call it \`main.asm\`, or list "files" in the tests' hilo.json.`,
};
