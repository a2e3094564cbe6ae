import { type Command } from 'commander';
import path from 'node:path';
import { IMAGE_ERRORS } from '../../core/loaders/messages';
import type { ImageFormat } from '../../core/options/image-formats';
import { readImageFile } from '../../core/project/build';
import { imageToSource } from '../../core/project/image-source';
import { sourcesOn } from '../../core/project/sources';
import { DISK } from '../../platform/node/disk';
import { examples, imageFormat } from '../declaring';
import { ExitStatus, Failure } from '../exit';
import { optionsFor } from '../loading';
import { STANDARD_OUTPUT, writeAll } from '../streams';

interface DisasmFlags {
  format?: ImageFormat;
}

function disasm(name: string, flags: DisasmFlags): number {
  const file = path.resolve(name);
  const options = optionsFor(file, flags);
  const words = readImageFile(sourcesOn(DISK), file, options, flags.format);
  if (!words) throw new Failure(ExitStatus.rejected, IMAGE_ERRORS.unknownFormat(name));
  writeAll(STANDARD_OUTPUT, imageToSource(words, options));
  return ExitStatus.success;
}

export function declareDisasm(command: Command): void {
  command
    .description('Turn a memory image back into source.')
    .argument('<file>', 'An image of a text section.')
    .addOption(imageFormat())
    .addHelpText('after', examples('disasm code.hex', 'disasm --profile bare rom.coe'))
    .action((file: string, flags: DisasmFlags) => {
      process.exitCode = disasm(file, flags);
    });
}
