/** Why a command has left a file alone, or found none. */
import { type Catalogue, type Message, msg } from '../../core/base/message';

export const SKIPPED_FILES = {
  notAssembly: (name: string) =>
    msg('{name} does not look like MIPS assembly, so it is left alone.', { name }),
  outsideProject: (name: string) =>
    msg('{name} lies outside the project, so it is left alone. To format it, name it.', { name }),
  fragileText: (name: string) =>
    msg('Cannot format {name} without harming its text. Save it as UTF-8 first.', { name }),
} satisfies Catalogue;

export const SEARCH_ERRORS = {
  noMatch: (pattern: string) => msg('No file matches {pattern}.', { pattern }),
  noSources: (folder: string) => msg('There is no source file in {folder}.', { folder }),
} satisfies Catalogue;

export function nothingToRun(name: string): Message {
  return msg('There are no instructions in {name}. If you wrote some, save the file.', { name });
}

export function strayArgument(word: string): Message {
  return msg(
    'There is no file {word}. If it is an argument for the program, put --args before it.',
    { word },
  );
}
