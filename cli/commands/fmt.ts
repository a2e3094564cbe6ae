import { type Command } from 'commander';
import path from 'node:path';
import { format } from '../../core/language/formatter';
import { MEGABYTE } from '../../core/numbers';
import { resolveOptions } from '../../core/options/profiles';
import { decodeText } from '../../core/syntax/decoding';
import { SourceFile } from '../../core/syntax/source';
import { examples } from '../declaring';
import { ExitStatus, Failure } from '../exit';
import { resolveProject } from '../host/project';
import { reencode } from '../host/reencoding';
import { nodeSources } from '../host/sources';
import { unreadable } from '../host/unreadable-file';
import { NO_FILES, optionsFor } from '../loading';
import { STANDARD_OUTPUT, writeAll, writeFile } from '../streams';

interface FmtFlags {
  check?: boolean;
}

/** Undefined if the file is formatted already. */
function formatted(file: string): Uint8Array | undefined {
  const host = nodeSources();
  const { encoding, maxSourceSize } = resolveOptions(optionsFor(file));
  const bytes = host.load(file, maxSourceSize * MEGABYTE);
  if (!(bytes instanceof Uint8Array))
    throw unreadable(file, typeof bytes === 'string' ? bytes : 'missing');
  const { text } = decodeText(bytes, encoding);
  const result = format(new SourceFile(file, text));
  if (result === text) return undefined;
  const encoded = reencode(bytes, text, result);
  if (text.includes('\0') || decodeText(encoded, encoding).text !== result) {
    throw new Failure(
      ExitStatus.rejected,
      `Cannot format ${path.relative('', file)} without harming its text. Save it as UTF-8 first.`,
    );
  }
  return encoded;
}

function fmt(names: readonly string[], { check }: FmtFlags): number {
  const files =
    names.length > 0
      ? names.map((name) => path.resolve(name))
      : resolveProject({ files: [], host: nodeSources() }).files;
  if (files.length === 0) throw new Failure(ExitStatus.usage, NO_FILES);
  let status: number = ExitStatus.success;
  for (const file of files) {
    const bytes = formatted(file);
    if (!bytes) continue;
    if (check) status = ExitStatus.different;
    else writeFile(file, bytes);
    writeAll(STANDARD_OUTPUT, `${path.relative('', file)}\n`);
  }
  return status;
}

export function declareFmt(command: Command): void {
  command
    .description('Align the columns of source files in place, and name those that change.')
    .argument('[files...]', 'Source files. Without any, those that hilo.json lists.')
    .option('--check', 'Change nothing, and exit with status 1 if a file would change.')
    .addHelpText('after', examples('fmt sort.asm', 'fmt --check *.asm'))
    .action((files: string[], flags: FmtFlags) => {
      process.exitCode = fmt(files, flags);
    });
}
