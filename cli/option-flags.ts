/** Turns the option schema into command-line flags. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import * as v from 'valibot';
import { flagName } from '../core/base/phrases';
import { explainIssue } from '../core/options/requirements';
import { OPTION_GROUPS, type OPTIONS, type Options } from '../core/options/schema';
import { pickOptions } from '../core/options/validation';
import { l10n } from './language';

type Schema = (typeof OPTIONS)[keyof typeof OPTIONS];

const PLACEHOLDERS = { number: 'n', array: 'item,...', string: 'text' };

const HEADINGS: Partial<Record<string, string>> = {
  HiLo: 'Options:',
  'Profile details': 'Details that a profile sets (a switch also has a --no- form):',
};

function flagsFor(name: string, schema: Schema): Option[] {
  const flag = flagName(name);
  const description = v.getDescription(schema);
  if (schema.type === 'boolean') {
    return [new Option(flag, description), new Option(flag.replace('--', '--no-')).hideHelp()];
  }
  if (schema.type === 'picklist')
    return [new Option(`${flag} <name>`, description).choices(schema.options)];
  const parse = (text: string): unknown => {
    const values = {
      number: Number(text.replace(/[_,]/g, '')),
      array: text.split(','),
      string: text,
    };
    const result = v.safeParse(schema, values[schema.type]);
    if (result.success) return result.output;
    throw new InvalidArgumentError(l10n.text(explainIssue(result.issues[0], flag)));
  };
  return [new Option(`${flag} <${PLACEHOLDERS[schema.type]}>`, description).argParser(parse)];
}

export function addOptionFlags(command: Command): Command {
  for (const [group, options] of Object.entries(OPTION_GROUPS)) {
    const heading = HEADINGS[group] ?? `${group}:`;
    for (const [name, schema] of Object.entries<Schema>(options)) {
      for (const flag of flagsFor(name, schema)) command.addOption(flag.helpGroup(heading));
    }
  }
  return command;
}

/** The options among a command's flags, which were checked as they were parsed. */
export function optionsOf(flags: object): Options {
  const picked = pickOptions(flags);
  return 'options' in picked ? picked.options : {};
}
