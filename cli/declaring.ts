/** What the commands' declarations share. */
import { Help, type HelpConfiguration, Option } from 'commander';
import { fromTable } from '../core/base/message';
import { IMAGE_FORMATS } from '../core/options/image-formats';
import { l10n } from './language';

export const FILES = 'The source files of one program. Without any, those that hilo.json lists.';

function translated(english: string): string {
  return l10n.text(fromTable(english));
}

/** Commander adds notes such as the choices to a description, and only the description has a translation. */
function withTranslated(text: string, description: string): string {
  return text.replace(description, () => translated(description));
}

/** Commands are declared in English, which is translated only when help is shown. */
export const TRANSLATED_HELP: HelpConfiguration = {
  styleTitle: translated,
  commandDescription: (command) => translated(command.description()),
  subcommandDescription: (command) => translated(new Help().subcommandDescription(command)),
  optionDescription: (option) =>
    withTranslated(new Help().optionDescription(option), option.description),
  argumentDescription: (argument) =>
    withTranslated(new Help().argumentDescription(argument), argument.description),
};

export function examples(...lines: string[]): string {
  return `\n${translated('Examples:')}\n${lines.map((line) => `  hilo ${line}`).join('\n')}`;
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
