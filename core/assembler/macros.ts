import { append } from '../base/collections';
import { copyToken, isPunctuation, type Token } from '../syntax/lexer';
import { parseStatement } from '../syntax/statement';

/** A token of a macro's body. If it names a parameter, `parameter` is that parameter's number. */
interface BodyToken {
  token: Token;
  parameter: number | undefined;
  /** Whether it is a label that is private to each expansion. */
  isLocal: boolean;
}

export interface Macro {
  name: Token;
  parameterCount: number;
  body: BodyToken[][];
}

/** `parameters` are written as they are in the body: `%value`, or `\value` in GNU's syntax. */
export function createMacro(
  name: Token,
  parameters: readonly string[],
  lines: readonly Token[][],
  hasLocalLabels: boolean,
): Macro {
  const numbers = new Map(parameters.map((parameter, index) => [parameter, index]));
  const labels = hasLocalLabels ? lines.flatMap((line) => parseStatement(line).labels) : [];
  const locals = new Set(labels.filter(({ kind }) => kind === 'word').map(({ text }) => text));
  const body = lines.map((line) =>
    line.map((token) => ({
      token,
      parameter: numbers.get(token.text),
      isLocal: locals.has(token.text),
    })),
  );
  return { name, parameterCount: parameters.length, body };
}

function depthChange({ kind, text }: Token): number {
  if (kind !== 'punctuation') return 0;
  return text === '(' ? 1 : text === ')' ? -1 : 0;
}

function withoutOuterParentheses(tokens: readonly Token[]): readonly Token[] {
  if (!isPunctuation(tokens[0], '(')) return tokens;
  let depth = 0;
  const closing = tokens.findIndex((token) => (depth += depthChange(token)) === 0);
  return closing === tokens.length - 1 ? tokens.slice(1, -1) : tokens;
}

/** Whether a token starts a new argument, with a space and no comma before it. */
function followsSpace(previous: Token | undefined, token: Token, next: Token | undefined): boolean {
  if (!token.spaced || (previous?.kind === 'punctuation' && previous.text !== ')')) return false;
  return token.kind !== 'punctuation' || ('-+('.includes(token.text) && next?.spaced === false);
}

function split(tokens: readonly Token[], atSpaces: boolean): Token[][] {
  const parts: Token[][] = [];
  let part: Token[] | undefined;
  let depth = 0;
  let index = 0;
  for (const token of tokens) {
    index++;
    if (depth === 0 && isPunctuation(token, ',')) {
      part = undefined;
      continue;
    }
    if (part && !(depth === 0 && atSpaces && followsSpace(part.at(-1), token, tokens[index])))
      part.push(token);
    else parts.push((part = [token]));
    depth += depthChange(token);
  }
  return parts;
}

/** The ways to split a call's arguments, from the likeliest. The last is MARS's: one token each. */
const READINGS: ((tokens: readonly Token[]) => Token[][])[] = [
  (tokens) => split(tokens, true),
  (tokens) => split(tokens, false),
  (tokens) =>
    split(
      tokens.map((token) => (depthChange(token) === 0 ? token : { ...token, text: ',' })),
      true,
    ),
];

export function argumentCount(rest: readonly Token[]): number {
  return split(withoutOuterParentheses(rest), true).length;
}

/** The macros of one file. Several may share a name if they differ in their number of parameters. */
export class MacroTable {
  private readonly byName = new Map<string, Macro[]>();
  private readonly minimumSizes = new Map<Macro, number>();

  get names(): Iterable<string> {
    return this.byName.keys();
  }

  overloads(name: string): readonly Macro[] {
    return this.byName.get(name) ?? [];
  }

  define(macro: Macro): void {
    append(this.byName, macro.name.text, macro);
    this.minimumSizes.clear();
  }

  match(head: Token, rest: readonly Token[]): { macro: Macro; values: Token[][] } | undefined {
    const overloads = this.byName.get(head.text);
    if (!overloads) return undefined;
    const tokens = withoutOuterParentheses(rest);
    for (const read of READINGS) {
      const values = read(tokens);
      const macro = overloads.find(({ parameterCount }) => parameterCount === values.length);
      if (macro) return { macro, values };
    }
    return undefined;
  }

  /**
   * A lower bound on the statements that a call expands to, so that a huge one is refused early.
   */
  minimumSize(macro: Macro, depthLeft: number): number {
    const known = this.minimumSizes.get(macro);
    if (known !== undefined || depthLeft === 0) return known ?? 0;
    this.minimumSizes.set(macro, 0);
    let size = 0;
    for (const line of macro.body) {
      const { head, rest } = parseStatement(line.map(({ token }) => token));
      const callee = head && this.match(head, rest)?.macro;
      if (head) size += 1 + (callee ? this.minimumSize(callee, depthLeft - 1) : 0);
    }
    this.minimumSizes.set(macro, size);
    return size;
  }
}

/** A line of a macro's body as it is in the expansion numbered `id`. */
export function instantiate(
  line: readonly BodyToken[],
  values: readonly Token[][],
  id: number,
): Token[] {
  const tokens: Token[] = [];
  for (const { token, parameter, isLocal } of line) {
    const value = parameter === undefined ? undefined : values[parameter];
    if (!value) {
      tokens.push(isLocal ? copyToken(token, token, token.spaced, `${token.text} ${id}`) : token);
      continue;
    }
    // Spaces separate operands, so an argument takes its parameter's spacing, except after a comma.
    let spaced = isPunctuation(tokens[tokens.length - 1], ',') ? undefined : token.spaced;
    for (const part of value) {
      tokens.push(
        spaced === undefined || spaced === part.spaced ? part : copyToken(part, part, spaced),
      );
      spaced = undefined;
    }
  }
  return tokens;
}
