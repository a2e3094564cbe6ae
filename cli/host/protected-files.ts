/** Keeps an output from taking the place of a source, `hilo.json` or a test case. */
import fs from 'node:fs';
import path from 'node:path';
import { isAssembly } from '../../core/assembler/recognition';
import { textImageFormat } from '../../core/formats/images';
import { decodeAscii } from '../../core/syntax/encodings';
import { SourceFile } from '../../core/syntax/source';
import { destinationOf } from './file-draft';
import { findFile, isFile } from './file-identity';
import { attempt } from './file-problems';
import { CASES_FOLDER, entriesOf, type FileRole, roleByName } from './folders';

const SAMPLE_BYTES = 65536;
/** How a report, test results, a trace and a listing begin. A binary file has a zero byte. */
const OTHER_OUTPUTS =
  /^(\{\s*"(status|submissions|score|count)"|@[\da-f]{8}: |\.k?(text|data) \(.*\)\n[\da-f]{8} )|\0/;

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
  const isOut = /\.out$/i.test(file);
  if (isOut && isFile(findFile(file.replace(/out$/i, 'in')))) return false;
  return OTHER_OUTPUTS.test(text) || textImageFormat(text) !== undefined || (isOut && text === '');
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
  return !OTHER_OUTPUTS.test(text) && isAssembly(new SourceFile(file, text), false)
    ? 'source'
    : undefined;
}
