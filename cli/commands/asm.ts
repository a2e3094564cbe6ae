import path from 'node:path';
import type { OutputFormat } from '../../core/formats/catalogue';
import { writeImage } from '../../core/formats/images';
import type { SectionName } from '../../core/options/memory-maps';
import { ExitStatus, Failure } from '../exit';
import { pathKey } from '../host/paths';
import { load, requireProgram } from '../loading';
import { STANDARD_OUTPUT, writeAll, writeFile } from '../streams';

export interface AsmFlags {
  section: SectionName;
  format: OutputFormat;
  output?: string;
}

export function asm(files: readonly string[], flags: AsmFlags): number {
  const program = requireProgram(load(files, flags));
  const image = writeImage(program, flags.section, flags.format);
  const { output } = flags;
  if (output === undefined) writeAll(STANDARD_OUTPUT, image);
  else if (
    program.sources.some((source) => pathKey(source.path) === pathKey(path.resolve(output)))
  ) {
    throw new Failure(
      ExitStatus.usage,
      `${output} is a source file. Name another file for the image.`,
    );
  } else writeFile(output, image);
  return ExitStatus.success;
}
