import { type Command, Option } from 'commander';
import { writeImage } from '../../core/loaders/images';
import {
  IMAGE_SECTIONS,
  OUTPUT_FORMATS,
  type OutputFormat,
} from '../../core/options/image-formats';
import type { SectionName } from '../../core/options/memory-maps';
import { examples, FILES } from '../declaring';
import { ExitStatus } from '../exit';
import { load, protectSources, requireProgram } from '../loading';
import { writeOutput } from '../outputs';

interface AsmFlags {
  section: SectionName;
  format: OutputFormat;
  output?: string;
}

function asm(files: readonly string[], flags: AsmFlags): number {
  const loaded = load(files, flags);
  protectSources(loaded, [flags.output]);
  writeOutput(flags.output ?? '-', writeImage(requireProgram(loaded), flags.section, flags.format));
  return ExitStatus.success;
}

export function declareAsm(command: Command): void {
  command
    .description('Write a memory image or a listing.')
    .argument('[files...]', FILES)
    .addOption(
      new Option('--section <name>', 'What to write.').choices(IMAGE_SECTIONS).default('text'),
    )
    .addOption(
      new Option('--format <name>', 'How to write it.')
        .choices(Object.keys(OUTPUT_FORMATS))
        .default('hex'),
    )
    .option('-o, --output <file>', 'Write to a file instead of standard output.')
    .addHelpText(
      'after',
      examples(
        'asm --format listing sort.asm',
        'asm --profile bare --format coe -o rom.coe test.asm',
      ),
    )
    .action((files: string[], flags: AsmFlags) => {
      process.exitCode = asm(files, flags);
    });
}
