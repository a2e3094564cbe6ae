import path from 'node:path';
import type { ImageFormat } from '../../core/formats/catalogue';
import { IMAGE_ERRORS } from '../../core/messages/image-messages';
import { ExitStatus, Failure } from '../exit';
import { loadImage } from '../host/build';
import { resolveProject } from '../host/project';
import { nodeSources } from '../host/sources';
import { optionsOf } from '../option-flags';
import { STANDARD_OUTPUT, writeAll } from '../streams';

export interface DisasmFlags {
  format?: ImageFormat;
}

export function disasm(name: string, flags: DisasmFlags): number {
  const file = path.resolve(name);
  const host = nodeSources();
  const { options } = resolveProject({ files: [file], host, overrides: optionsOf(flags) });
  const source = loadImage(host, file, options, flags.format);
  if (!source)
    throw new Failure(ExitStatus.rejected, `Cannot read ${name}. ${IMAGE_ERRORS.unknownFormat()}`);
  writeAll(STANDARD_OUTPUT, source.text);
  return ExitStatus.success;
}
