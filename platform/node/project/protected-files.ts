/** Keeps an output from taking the place of a source, `hilo.json` or a test case. */
import fs from 'node:fs';
import path from 'node:path';
import { isAssembly } from '../../../core/assembler/recognition';
import { decodeAscii } from '../../../core/base/encoding/encodings';
import { SourceFile } from '../../../core/base/source';
import { isPlainDump } from '../../../core/loaders/images';
import { destinationOf } from '../file-draft';
import { attempt } from '../file-problems';
import { findFile, isFile } from './file-identity';
import { CASES_FOLDER, entriesOf, type FileRole, roleByName } from './folders';

const SAMPLE_BYTES = 65536;
/** Just what HiLo writes, and no more: a case may well expect a few numbers. */
const OWN_OUTPUTS = [
  // A binary image or a picture; a report, test results or a trace; a listing.
  /\0/,
  /^(\{\s*"(status|submissions|score|count)"|@[\da-f]{8}: )/,
  /^\.k?(text|data) \(.*\)\n[\da-f]{8} /,
  // Images that have a header.
  /^(:[\dA-F]{10,}\n|v2\.0 raw\n|memory_initialization_radix=|DEPTH = |@00000000\n)/,
  // MARS's AsciiText and SegmentWindow.
  /^(( {2}[^\n]| \\[^\n]){4}\n)+[^\n]*$/,
  /^( Address {4}Code|0x[\da-f]{8} {4}0x[\da-f]{8} )/,
];

function isOwnOutput(text: string): boolean {
  return OWN_OUTPUTS.some((pattern) => pattern.test(text)) || isPlainDump(text);
}

function startOf(file: string): string {
  const bytes = Buffer.alloc(SAMPLE_BYTES);
  const length = attempt(() => {
    const descriptor = fs.openSync(file, 'r');
    try {
      return fs.readSync(descriptor, bytes);
    } finally {
      fs.closeSync(descriptor);
    }
  });
  return decodeAscii(bytes.subarray(0, typeof length === 'string' ? 0 : length));
}

function inodeOf(file: string): string | undefined {
  const entry = attempt(() => fs.statSync(file, { bigint: true }));
  return typeof entry === 'string' || entry.ino === 0n ? undefined : `${entry.dev}:${entry.ino}`;
}

/** No system lists a file's hard links, so they are looked for where a project's files are. */
function otherNamesOf(file: string, folders: readonly string[]): string[] {
  if (fs.statSync(file).nlink < 2) return [];
  const inode = inodeOf(file);
  return [...new Set(folders)]
    .flatMap((folder) => [folder, path.join(folder, CASES_FOLDER)])
    .flatMap((folder) => entriesOf(folder).map(({ name }) => path.join(folder, name)))
    .filter((other) => inode !== undefined && inodeOf(other) === inode);
}

/** `rom.out` and `trace.out` are fair names for outputs, and a second run must be able to replace them. */
function isEarlierOutput(file: string, text: string): boolean {
  if (roleByName(file) === 'source') return isOwnOutput(text);
  const isInCases = path.basename(path.dirname(path.resolve(file))).toLowerCase() === CASES_FOLDER;
  if (!/\.out$/i.test(file) || isInCases || isFile(findFile(file.replace(/out$/i, 'in'))))
    return false;
  // An empty trace is HiLo's too, and `a.out` is never a case by itself.
  return isOwnOutput(text) || text === '' || path.basename(file) === 'a.out';
}

/** What would be lost by writing to a name. `inputs` are the files that the command has read. */
export function roleOfOutput(name: string, inputs: readonly string[]): FileRole | undefined {
  const file = destinationOf(name);
  if (!isFile(file)) return roleByName(file) === 'project' ? 'project' : undefined;
  const inode = inodeOf(file);
  const input = inputs.find((each) =>
    inode ? inodeOf(each) === inode : destinationOf(each) === file,
  );
  if (input !== undefined) return roleByName(input) ?? 'source';
  const text = startOf(file);
  const folders = ['.', ...[file, ...inputs].map((each) => path.dirname(each))];
  const named = [name, file, ...otherNamesOf(file, folders)].find(
    (each) => roleByName(each) && !isEarlierOutput(each, text),
  );
  if (named !== undefined) return roleByName(named);
  return !isOwnOutput(text) && isAssembly(new SourceFile(file, text), false) ? 'source' : undefined;
}
