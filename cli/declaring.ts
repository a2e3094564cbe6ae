/** What the commands' declarations share. */
import { Option } from 'commander';
import { IMAGE_FORMATS } from '../core/options/image-formats';

export const FILES = 'The source files of one program. Without any, those that hilo.json lists.';

export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  hilo ${line}`).join('\n')}`;
}

export function allowPath(): Option {
  return new Option(
    '--allow-path <folder>',
    'Let the program use files in this folder too.',
  ).argParser(collect);
}

export function imageFormat(): Option {
  return new Option('--format <name>', 'The format of an image, if it is not detected.').choices(
    IMAGE_FORMATS,
  );
}

export function collect(value: string, earlier: string[] | undefined): string[] {
  return [...(earlier ?? []), value];
}
