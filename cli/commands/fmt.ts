import { type Command } from 'commander';
import path from 'node:path';
import { isAssembly } from '../../core/assembler/recognition';
import { decodeText } from '../../core/base/encoding/decoding';
import { MEGABYTE } from '../../core/base/numbers';
import { SourceFile } from '../../core/base/source';
import { format } from '../../core/language/formatter';
import { resolveOptions } from '../../core/options/profiles';
import { confine } from '../../core/project/confinement';
import { isAssemblyName } from '../../core/project/file-roles';
import { resolveProject, savedFiles } from '../../core/project/project';
import { sourcesOn } from '../../core/project/sources';
import { unreadable } from '../../core/project/unreadable-file';
import { DISK } from '../../platform/node/disk';
import { replaceFile } from '../../platform/node/file-draft';
import { examples } from '../declaring';
import { ExitStatus, Failure, WorstStatus } from '../exit';
import { NO_FILES, optionsFor } from '../loading';
import { STANDARD_OUTPUT, writeAll } from '../streams';
import { SKIPPED_FILES } from './messages';
import { reencode } from './reencoding';

interface FmtFlags {
  check?: boolean;
}

interface Target {
  file: string;
  /** The folder in which it was found, unless the user named the file itself. */
  foundIn?: string;
}

/** Undefined if the file is formatted already. */
function formatted({ file, foundIn }: Target): Uint8Array | undefined {
  const name = path.relative('', file);
  if (foundIn !== undefined && confine(DISK, file, [foundIn]) === undefined)
    throw new Failure(ExitStatus.success, SKIPPED_FILES.outsideProject(name));
  const { encoding, maxSourceSize } = resolveOptions(optionsFor(file));
  const bytes = sourcesOn(DISK).load(file, maxSourceSize * MEGABYTE);
  if (!(bytes instanceof Uint8Array))
    throw unreadable(file, typeof bytes === 'string' ? bytes : 'missing');
  const { text } = decodeText(bytes, encoding);
  const source = new SourceFile(file, text);
  if (!isAssembly(source, isAssemblyName(file))) {
    const status = foundIn === undefined ? ExitStatus.rejected : ExitStatus.success;
    throw new Failure(status, SKIPPED_FILES.notAssembly(name));
  }
  const result = format(source);
  if (result === text) return undefined;
  const encoded = reencode(bytes, text, result);
  if (!encoded) throw new Failure(ExitStatus.rejected, SKIPPED_FILES.fragileText(name));
  return encoded;
}

function formatOne(target: Target, { check }: FmtFlags): number {
  const bytes = formatted(target);
  if (!bytes) return ExitStatus.success;
  const name = path.relative('', target.file);
  if (!check) replaceFile(name, bytes);
  writeAll(STANDARD_OUTPUT, `${name}\n`);
  return check ? ExitStatus.different : ExitStatus.success;
}

function listedTargets(): Target[] {
  const { files, path: projectFile = '.' } = resolveProject({ files: [], ...savedFiles(DISK) });
  if (files.length === 0) throw new Failure(ExitStatus.usage, NO_FILES);
  return files.map((file) => ({ file, foundIn: path.dirname(projectFile) }));
}

async function fmt(names: readonly string[], flags: FmtFlags): Promise<number> {
  const { search } = await import('./source-search');
  const status = new WorstStatus();
  const targets = names.length === 0 ? listedTargets() : [];
  for (const name of names) {
    status.goingOn(() => {
      const { folder, files } = search(name) ?? { files: [path.resolve(name)] };
      for (const file of files) targets.push({ file, foundIn: folder });
    });
  }
  for (const target of targets) status.goingOn(() => status.note(formatOne(target, flags)));
  return status.value;
}

export function declareFmt(command: Command): void {
  command
    .description('Align the columns of source files in place, and name those that change.')
    .argument(
      '[files...]',
      'Source files, folders or patterns. Without any, the files that hilo.json lists.',
    )
    .option('--check', 'Change nothing, and exit with status 1 if a file would change.')
    .addHelpText('after', examples('fmt sort.asm', 'fmt --check *.asm', 'fmt src'))
    .action(async (files: string[], flags: FmtFlags) => {
      process.exitCode = await fmt(files, flags);
    });
}
