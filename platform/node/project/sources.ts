import fs from 'node:fs';
import path from 'node:path';
import { decodeAscii } from '../../../core/base/encoding/encodings';
import type { SourceHost } from '../../../core/base/host';
import { MEGABYTE } from '../../../core/base/numbers';
import { attempt } from '../file-problems';
import { confine } from './confinement';
import { findFile } from './file-identity';
import { isUri } from './paths';
import { unreadable, UnreadableFile } from './unreadable-file';

export interface SourceAccess {
  /** The text of a file that an editor holds, which may be newer than what is on disk. */
  unsavedText?: (path: string) => string | undefined;
  /** If given, no file outside these folders is read. */
  confinedTo?: readonly string[];
  /** The folder that stands in for that of a buffer which has never been saved. */
  workingFolder?: string;
}

/** Reads no more than it must to tell that a file is too large, since a device has no size. */
function readAtMost(file: string, maxBytes: number): Uint8Array | 'too-large' {
  const descriptor = fs.openSync(file, 'r');
  try {
    const { size } = fs.fstatSync(descriptor);
    const chunks: Buffer[] = [];
    for (let total = 0; total <= maxBytes && size <= maxBytes;) {
      const chunk = Buffer.allocUnsafe(Math.max(size - total, 16384));
      const count = fs.readSync(descriptor, chunk);
      if (count === 0) return Buffer.concat(chunks);
      chunks.push(chunk.subarray(0, count));
      total += count;
    }
    return 'too-large';
  } finally {
    fs.closeSync(descriptor);
  }
}

export function nodeSources({
  unsavedText,
  confinedTo,
  workingFolder = '.',
}: SourceAccess = {}): SourceHost {
  return {
    locate(name, includer) {
      return findFile(name, isUri(includer) ? workingFolder : path.dirname(includer));
    },
    load(file, maxBytes) {
      const text = unsavedText?.(file);
      if (text !== undefined) return { text };
      const allowed = confinedTo ? confine(file, confinedTo) : file;
      return allowed === undefined ? 'outside' : attempt(() => readAtMost(allowed, maxBytes));
    },
  };
}

/** The longest text that V8 can hold is a little more. */
const LARGEST_TEXT = 500 * MEGABYTE;

/** Throws `UnreadableFile`. */
export function readBytes(file: string, host = nodeSources()): Uint8Array {
  const contents = host.load(file, LARGEST_TEXT);
  if (contents === 'too-large')
    throw new UnreadableFile(`Cannot read ${file}: it is larger than 500 MB.`, file, 'failed');
  if (typeof contents === 'string') throw unreadable(file, contents);
  return 'text' in contents ? Buffer.from(contents.text) : contents;
}

/** For a file of which only the ASCII matters, such as a CPU's log. Throws `UnreadableFile`. */
export function readAscii(file: string, host?: SourceHost): string {
  return decodeAscii(readBytes(file, host));
}
