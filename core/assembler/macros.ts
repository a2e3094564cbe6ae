import { append } from '../collections';
import { isPunctuation, type Token } from '../syntax/lexer';
import { parseStatement } from '../syntax/statement';

export interface Macro {
  name: Token;
  /** As they are written in the body: `%value`, or `\value` in GNU's syntax. */
  parameters: string[];
  body: Token[][];
  /** The labels that get a fresh meaning in each expansion. */
  localLabels: ReadonlySet<string>;
}

export function labelsDefinedIn(body: readonly Token[][]): Set<string> {
  const labels = body.flatMap((line) => parseStatement(line).labels);
  return new Set(labels.filter(({ kind }) => kind === 'word').map(({ text }) => text));
}

function depthChange(token: Token): number {
  return Number(isPunctuation(token, '(')) - Number(isPunctuation(token, ')'));
}

function withoutOuterParentheses(tokens: readonly Token[]): readonly Token[] {
  if (!isPunctuation(tokens[0], '(')) return tokens;
  let depth = 0;
  const closing = tokens.findIndex((token) => (depth += depthChange(token)) === 0);
  return closing === tokens.length - 1 ? tokens.slice(1, -1) : tokens;
}

/** Whether only a space parts the token at `index` from an argument before it. */
function followsSpace(tokens: readonly Token[], index: number): boolean {
  const [previous, token, next] = [tokens[index - 1], tokens[index], tokens[index + 1]];
  if (!previous || !token?.spaced) return false;
  if (previous.kind === 'punctuation' && previous.text !== ')') return false;
  return token.kind !== 'punctuation' || ('-+('.includes(token.text) && next?.spaced === false);
}

function split(tokens: readonly Token[], atSpaces: boolean): Token[][] {
  const parts: Token[][] = [[]];
  let depth = 0;
  for (const [index, token] of tokens.entries()) {
    const isComma = depth === 0 && isPunctuation(token, ',');
    if (isComma || (depth === 0 && atSpaces && followsSpace(tokens, index))) parts.push([]);
    if (!isComma) parts.at(-1)?.push(token);
    depth += depthChange(token);
  }
  return parts.filter((part) => part.length > 0);
}

/** The ways to read a call's arguments, from the likeliest. The last is MARS's: a token each. */
export function argumentReadings(rest: readonly Token[]): Token[][][] {
  const tokens = withoutOuterParentheses(rest);
  const flattened = tokens.map((token) =>
    depthChange(token) === 0 ? token : { ...token, text: ',' },
  );
  return [split(tokens, true), split(tokens, false), split(flattened, true)];
}

/** The macros of one file. Several may share a name if they differ in their number of parameters. */
export class MacroTable {
  private readonly byName = new Map<string, Macro[]>();
  private readonly leastSizes = new Map<Macro, number>();

  get names(): Iterable<string> {
    return this.byName.keys();
  }

  overloads(name: string): readonly Macro[] {
    return this.byName.get(name) ?? [];
  }

  define(macro: Macro): void {
    append(this.byName, macro.name.text, macro);
    this.leastSizes.clear();
  }

  match(head: Token, rest: readonly Token[]): { macro: Macro; values: Token[][] } | undefined {
    const overloads = this.byName.get(head.text);
    if (!overloads) return undefined;
    for (const values of argumentReadings(rest)) {
      const macro = overloads.find(({ parameters }) => parameters.length === values.length);
      if (macro) return { macro, values };
    }
    return undefined;
  }

  /** A lower bound on a call's statements, which exposes a runaway before any time goes into it. */
  leastSize(macro: Macro, depthLeft: number): number {
    const known = this.leastSizes.get(macro);
    if (known !== undefined || depthLeft === 0) return known ?? 0;
    this.leastSizes.set(macro, 0);
    let size = 0;
    for (const { head, rest } of macro.body.map(parseStatement)) {
      const callee = head && this.match(head, rest)?.macro;
      if (head) size += 1 + (callee ? this.leastSize(callee, depthLeft - 1) : 0);
    }
    this.leastSizes.set(macro, size);
    return size;
  }
}

/** A line of a macro's body as it is in the expansion numbered `id`. */
export function instantiate(
  line: readonly Token[],
  { parameters, localLabels }: Macro,
  values: readonly Token[][],
  id: number,
): Token[] {
  return line.flatMap((token) => {
    if (token.kind !== 'word') return token;
    const value = values[parameters.indexOf(token.text)];
    if (value)
      return value.map((part, at) => (at === 0 ? { ...part, spaced: token.spaced } : part));
    return localLabels.has(token.text) ? { ...token, symbol: `${token.text} ${id}` } : token;
  });
}
