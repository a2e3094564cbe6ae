/** Why a user's file was not found, not written or left alone. */
import { UNDECODABLE } from '../base/encoding/encodings';
import { type Catalogue, type Message, msg, sentences, type Text } from '../base/message';

function inUse(name: Text): Message {
  return msg('Cannot write {name}: it is read-only, or open in another program.', { name });
}

function noFolder(name: Text): Message {
  return msg('Cannot write {name}: its folder does not exist.', { name });
}

/** By the system's error codes. */
const CAUSES: Partial<Record<string, (name: Text) => Message>> = {
  ENOENT: noFolder,
  ENOTDIR: noFolder,
  EISDIR: (name) => msg('Cannot write {name}: it is a folder.', { name }),
  EACCES: (name) => msg('Cannot write {name}: permission was denied.', { name }),
  EPERM: inUse,
  EBUSY: inUse,
  EROFS: (name) => msg('Cannot write {name}: the disk is read-only.', { name }),
  ENOSPC: (name) => msg('Cannot write {name}: the disk is full.', { name }),
  EDQUOT: (name) => msg('Cannot write {name}: your disk quota is full.', { name }),
  EFBIG: (name) =>
    msg('Cannot write {name}: it would be larger than this system allows.', { name }),
};

function failed(name: Text, code = 'unknown'): Message {
  return (
    CAUSES[code]?.(name) ??
    msg('Cannot write {name}: the system reported an error ({code}).', { name, code })
  );
}

export const WRITE_ERRORS = {
  failed,
  keptBeside: (name: string, code: string | undefined, kept: string) =>
    sentences(failed(name, code), msg('The new result is in {kept}.', { kept })),
  source: (name: string) =>
    msg('{name} is a source file. Name another file for the output.', { name }),
  project: (name: string) =>
    msg("{name} is a project's settings. Name another file for the output.", { name }),
  case: (name: string) =>
    msg('{name} belongs to a test case. Name another file for the output.', { name }),
  twice: (name: string) => msg('{name} is named for two outputs.', { name }),
} satisfies Catalogue;

export const ARCHIVE = /\.(zip|rar|7z|tar|tgz|gz)$/i;
const MOST_LISTED = 5;

function missingFile(name: string | undefined, files: readonly string[]): Message {
  if (files.some((file) => file.includes(UNDECODABLE)))
    return msg(
      'The name of a file or folder is not in UTF-8. Rename it, or unpack the archive with its encoding.',
    );
  const found = files.slice(0, MOST_LISTED);
  if (found.length === 0)
    return name === undefined
      ? msg('There is no source file.')
      : msg('There is no {name:code}.', { name });
  return sentences(
    name === undefined
      ? msg('There is no source file, only {found:code}.', { found })
      : msg('There is no {name:code}, only {found:code}.', { name, found }),
    files.some((file) => ARCHIVE.test(file)) && msg('Unpack the archive first.'),
  );
}

export const PROGRAM_ERRORS = {
  missingFile,
  severalCopies: (name: string, copies: readonly string[]) =>
    msg('It is not clear which of {copies:code} is the {name:code} to grade.', {
      name,
      copies: copies.slice(0, MOST_LISTED),
    }),
  severalSources: (names: readonly string[]) =>
    msg(
      'It is not clear which of {names:code} is the program. Call it `main.asm`, or list "files" in the tests\' hilo.json.',
      { names: names.slice(0, MOST_LISTED) },
    ),
} satisfies Catalogue;
