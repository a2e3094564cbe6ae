/** Keeps an output from taking the place of a source, `hilo.json` or a test case. */
import { isAssembly } from '../assembler/recognition';
import { decodeAscii } from '../base/encoding/encodings';
import type { FileSystem } from '../base/file-system';
import { awaited } from '../base/host';
import { SourceFile } from '../base/source';
import { isPlainDump } from '../loaders/images';
import { findFile, isFile, isSameFile, statusOf } from './file-identity';
import { CASES_FOLDER, type FileRole, roleByName } from './file-roles';
import { pathsIn } from './folders';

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

function firstText(disk: FileSystem, file: string): string {
  const bytes = awaited(disk.readStart(file, SAMPLE_BYTES));
  return typeof bytes === 'string' ? '' : decodeAscii(bytes);
}

/** No system lists a file's hard links, so they are looked for where a project's files are. */
function hardLinksIn(disk: FileSystem, folders: readonly string[], inode: string): string[] {
  return [...new Set(folders)]
    .flatMap((folder) => [folder, disk.path.join(folder, CASES_FOLDER)])
    .flatMap((folder) => pathsIn(disk, folder))
    .filter((other) => statusOf(disk, other)?.inode === inode);
}

/** `rom.out` and `trace.out` are fair names for outputs, and a second run must be able to replace them. */
function isEarlierOutput(disk: FileSystem, file: string, text: string): boolean {
  const { path } = disk;
  if (roleByName(file) === 'source') return isOwnOutput(text);
  const isInCases = path.basename(path.dirname(path.resolve(file))).toLowerCase() === CASES_FOLDER;
  if (
    !/\.out$/i.test(file) ||
    isInCases ||
    isFile(disk, findFile(disk, file.replace(/out$/i, 'in')))
  )
    return false;
  // An empty trace is HiLo's too, and `a.out` is never a case by itself.
  return isOwnOutput(text) || text === '' || path.basename(file) === 'a.out';
}

/** An output as the user named it, and the file that writing to it would change. They differ for a link. */
export interface OutputTarget {
  name: string;
  file: string;
}

/** What would be lost by writing an output. `inputs` are the files that the command has read. */
export function roleOfOutput(
  disk: FileSystem,
  { name, file }: OutputTarget,
  inputs: readonly string[],
): FileRole | undefined {
  const { kind, inode, hasOtherLinks } = statusOf(disk, file) ?? {};
  if (kind !== 'file') return roleByName(file) === 'project' ? 'project' : undefined;
  const input = inputs.find((each) =>
    inode ? statusOf(disk, each)?.inode === inode : isSameFile(disk, each, file),
  );
  if (input !== undefined) return roleByName(input) ?? 'source';

  const text = firstText(disk, file);
  const folders = ['.', ...[file, ...inputs].map((each) => disk.path.dirname(each))];
  const links = inode && hasOtherLinks ? hardLinksIn(disk, folders, inode) : [];
  const named = [name, file, ...links].find(
    (each) => roleByName(each) && !isEarlierOutput(disk, each, text),
  );
  if (named !== undefined) return roleByName(named);
  return !isOwnOutput(text) && isAssembly(new SourceFile(file, text), false) ? 'source' : undefined;
}
