import { type ArgumentsIfAny, type Message, type MessageArgument, msg, type Text } from './message';
import { hex } from './numbers';

/**
 * Translations by their English templates. A plural form other than the usual one is under its
 * template and then `#` and its category, such as `#one` or `#few`.
 */
export type Bundle = Readonly<Partial<Record<string, string>>>;

/** HiLo's English is British, in which a list has no comma before its "and". */
const ENGLISH_TAG = 'en-GB';
const PLACEHOLDER = /\{(\w+)((?::\w+)*)\}/g;
const THOUSANDS = /\B(?=(\d{3})+$)/g;
const LONGEST_QUOTED = 60;

function asCode(text: string): string {
  return `\`${text.length > LONGEST_QUOTED ? `${text.slice(0, LONGEST_QUOTED)}…` : text}\``;
}

/** Turns messages into the text of one language. `Intl` is slow to start, so each part waits until it is needed. */
export class Localiser {
  readonly tag: string;
  private pluralRules: Intl.PluralRules | undefined;
  private numbers: Intl.NumberFormat | undefined;
  private readonly lists: Partial<Record<Intl.ListFormatType, Intl.ListFormat>> = {};

  /** Without a bundle the text is English, whatever the tag. */
  constructor(
    tag = ENGLISH_TAG,
    readonly bundle?: Bundle,
  ) {
    this.tag = bundle ? tag : ENGLISH_TAG;
  }

  text(text: Text): string {
    if (typeof text === 'string') return text;
    return this.templateOf(text).replace(
      PLACEHOLDER,
      (placeholder, name: string, formats: string) => {
        const value = Object.hasOwn(text.args, name) ? text.args[name] : undefined;
        return value === undefined ? placeholder : this.format(value, formats.split(':'));
      },
    );
  }

  /** Makes a message and turns it into text at once, for code that is at an edge. */
  t<Template extends string>(template: Template, ...args: ArgumentsIfAny<Template>): string {
    return this.text(msg(template, ...args));
  }

  number(value: number): string {
    // Every run of the debugger ends with a count, which is not worth starting `Intl` for.
    if (!this.bundle && Number.isSafeInteger(value)) return String(value).replace(THOUSANDS, ',');
    return (this.numbers ??= new Intl.NumberFormat(this.tag, { maximumFractionDigits: 6 })).format(
      value,
    );
  }

  private templateOf({ template, singular, args: { count } }: Message): string {
    const translated = this.bundle?.[template];
    if (singular === undefined || typeof count !== 'number') return translated ?? template;
    if (translated === undefined) return count === 1 ? singular : template;
    const category = (this.pluralRules ??= new Intl.PluralRules(this.tag)).select(count);
    return this.bundle?.[`${template}#${category}`] ?? translated;
  }

  private format(value: MessageArgument, formats: readonly string[]): string {
    if (typeof value === 'object' && 'length' in value)
      return this.list(
        value.map((item) => this.format(item, formats)),
        formats,
      );
    const text = typeof value === 'number' ? this.formatNumber(value, formats) : this.text(value);
    return formats.includes('code') ? asCode(text) : text;
  }

  private formatNumber(value: number, formats: readonly string[]): string {
    if (formats.includes('hex')) return hex(value);
    return formats.includes('number') ? this.number(value) : String(value);
  }

  private list(items: readonly string[], formats: readonly string[]): string {
    if (items.length < 2) return items.join('');
    const type = formats.includes('or')
      ? 'disjunction'
      : formats.includes('and')
        ? 'conjunction'
        : 'unit';
    return (this.lists[type] ??= new Intl.ListFormat(this.tag, { type })).format(items);
  }
}

/** For the library, and for output that scripts read. */
export const ENGLISH = new Localiser();
