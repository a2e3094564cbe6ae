import { decodeAscii } from '../base/encoding/encodings';
import type { FileSystem } from '../base/file-system';
import { awaited, type SourceHost } from '../base/host';
import { msg } from '../base/message';
import { MEGABYTE } from '../base/numbers';
import { shownPath } from '../base/source';
import { confine } from './confinement';
import { findFile } from './file-identity';
import { unreadable, UnreadableFile } from './unreadable-file';

export interface SourceAccess {
  /** The text of a file that an editor holds, which may be newer than what is on disk. */
  unsavedText?: (path: string) => string | undefined;
  /** If given, no file outside these folders is read. */
  confinedTo?: readonly string[];
  /** The folder that stands in for that of a buffer which has never been saved. */
  workingFolder?: string;
}

/** Its calls throw `Suspended` while the file system has no answer. */
export function sourcesOn(
  disk: FileSystem,
  { unsavedText, confinedTo, workingFolder = '.' }: SourceAccess = {},
): SourceHost {
  return {
    locate(name, includer) {
      const folder = disk.isBuffer(includer) ? workingFolder : disk.path.dirname(includer);
      return findFile(disk, name, folder);
    },
    load(file, maxBytes) {
      const text = unsavedText?.(file);
      if (text !== undefined) return { text };
      const allowed = confinedTo ? confine(disk, file, confinedTo) : file;
      return allowed === undefined ? 'outside' : awaited(disk.read(allowed, maxBytes));
    },
  };
}

/** The longest text that V8 can hold is a little more. */
const LARGEST_TEXT = 500 * MEGABYTE;

function requireBytes(file: string, contents: ReturnType<SourceHost['load']>): Uint8Array {
  if (contents === 'too-large')
    throw new UnreadableFile(
      msg('Cannot read {file}: it is larger than 500 MB.', { file: shownPath(file) }),
      file,
      'failed',
    );
  if (typeof contents === 'string') throw unreadable(file, contents);
  return 'text' in contents ? new TextEncoder().encode(contents.text) : contents;
}

/** Asks for all of the files before it waits for any. Throws `UnreadableFile`. */
export function readAll(disk: FileSystem, files: readonly string[]): Map<string, Uint8Array> {
  const asked = files.map((file) => [file, disk.read(file, LARGEST_TEXT)] as const);
  return new Map(asked.map(([file, contents]) => [file, requireBytes(file, awaited(contents))]));
}

/** For a file of which only the ASCII matters, such as a CPU's log. Throws `UnreadableFile`. */
export function readAscii(host: SourceHost, file: string): string {
  return decodeAscii(requireBytes(file, host.load(file, LARGEST_TEXT)));
}
