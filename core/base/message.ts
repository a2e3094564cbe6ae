/**
 * What HiLo says to a user, kept as data until an edge turns it into text with a `Localiser`.
 *
 * A template is a whole sentence in English, and is also the key of its translations, as in VS Code's
 * `l10n` bundles. `{name}` stands for an argument. Formats may follow the name:
 *
 * - `{name:code}` sets the user's own text apart in backticks.
 * - `{count:number}` groups the digits, and `{address:hex}` is hexadecimal.
 * - `{names:or}` and `{names:and}` join a list. Without either, it is joined by commas.
 */
export interface Message {
  template: string;
  /** The English for when the argument `count` is 1. */
  singular?: string;
  args: Readonly<Record<string, MessageArgument>>;
}

/** A string is the user's own text or a name from MIPS, and is never translated. */
export type Text = string | Message;
export type MessageArgument = Text | number | readonly (Text | number)[];

type NamesIn<Template> = Template extends `${string}{${infer Placeholder}}${infer Rest}`
  ? (Placeholder extends `${infer Name}:${string}` ? Name : Placeholder) | NamesIn<Rest>
  : never;

export type ArgumentsOf<Template> = Record<NamesIn<Template>, MessageArgument>;

/** The compiler checks that the arguments are the ones that the template names. */
export type ArgumentsIfAny<Template> = [NamesIn<Template>] extends [never]
  ? []
  : [args: ArgumentsOf<Template>];

export function msg<Template extends string>(
  template: Template,
  ...[args]: ArgumentsIfAny<Template>
): Message {
  return { template, args: args ?? {} };
}

/** A message whose form depends on `count`. Other languages may have more forms than these two. */
export function plural<Template extends string>(
  singular: string,
  template: Template,
  args: ArgumentsOf<Template> & { count: number },
): Message {
  return { template, singular, args };
}

/** For English that stands in a table, such as an instruction's description. */
export function fromTable(template: string): Message {
  return { template, args: {} };
}

export function withArguments(message: Message, args: Message['args']): Message {
  return { ...message, args: { ...message.args, ...args } };
}

/** Whole sentences, one after another. Some languages put no space between them. */
export function sentences(first: Message, ...others: (Text | false | undefined)[]): Message {
  return others.reduce<Message>(
    (earlier, later) => (later ? msg('{earlier} {later}', { earlier, later }) : earlier),
    first,
  );
}

/** Puts a message among text that is no language, such as a file's name and a line number. */
export function joined(...parts: Text[]): Message {
  const template = parts.map((_, index) => `{${index}}`).join('');
  return { template, args: Object.fromEntries(parts.entries()) };
}

export function lines(texts: readonly Text[]): Message {
  return joined(...texts.flatMap((text, index) => (index > 0 ? ['\n', text] : text)));
}

/** Messages by their codes, each made from the details of its case. */
export type Catalogue = Record<string, (...details: never[]) => Message>;
