import type { LineSpan, SourceFile } from '../base/source';

export type TokenKind =
  /** A name of any kind: mnemonic, directive, register, label or macro parameter. */
  | 'word'
  /** Anything that starts with a digit, well formed or not. */
  | 'number'
  | 'string'
  | 'character'
  | 'punctuation'
  | 'comment'
  | 'invalid';

export interface Token extends LineSpan {
  kind: TokenKind;
  text: string;
  /** Whether white space comes before it. */
  spaced: boolean;
  /** The name that a word has in the symbol table, if that differs from its text. */
  symbol: string | undefined;
}

// `\s` covers non-breaking spaces and the byte-order mark. The rest are invisible characters too.
const SPACE = /(?:[^\S\r\n]|[\u200b-\u200f\u2060\u00ad]|\cZ)+/y;

/** Slides and PDFs break lines with these. Editors and other assemblers do not, so they are spaces. */
export const HIDDEN_LINE_BREAK = /[\v\f\x85\u2028\u2029]/;

// `WORD` takes milliseconds to compile, and few files need it, so this one is tried first.
const ASCII_WORD = /[%\\]?[A-Za-z_.$][\w.$]*(?![\w.$]|[^\0-\x7f])/y;
const WORD = /[%\\]?[\p{L}_.$][\p{L}\p{M}\p{N}_.$]*/uy;
const NUMBER = /0[xX]\w*|(?:\d+\.?\d*|\.\d+(?!byte))(?:[eE][+-]?\d+)?\w*/y;
const LINE_COMMENT = /(?:#|\/\/)[^\r\n]*/y;
const PUNCTUATION = /<<|>>|[<>=!]=|&&|\|\||[-+*/%&|^~!<>=:;[\]@]/y;

const BLANK = 0x20;
const TAB = 0x09;
const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;

/** Splits a file into tokens, a line at a time. It accepts any text. */
export class Lexer {
  private readonly text: string;

  constructor(
    private readonly source: SourceFile,
    private offset = 0,
  ) {
    this.text = source.text;
  }

  /** The tokens of the next line, or undefined after the last. */
  nextLine(): Token[] | undefined {
    if (this.offset >= this.text.length) return undefined;
    const tokens: Token[] = [];
    const lineStart = this.offset;
    for (;;) {
      const spaced = this.skipSpace();
      if (this.endsLine(this.offset)) break;
      const start = this.offset;
      const kind = this.scanToken();
      const { source, offset: end } = this;
      const text = this.text.slice(start, end);
      tokens.push({ kind, text, source, start, end, lineStart, spaced, symbol: undefined });
    }
    this.offset += this.text.startsWith('\r\n', this.offset) ? 2 : 1;
    return tokens;
  }

  private endsLine(offset: number): boolean {
    const code = this.text.charCodeAt(offset);
    return code === LINE_FEED || code === CARRIAGE_RETURN || offset >= this.text.length;
  }

  private skipSpace(): boolean {
    const start = this.offset;
    let code = this.text.charCodeAt(this.offset);
    while (code === BLANK || code === TAB) code = this.text.charCodeAt(++this.offset);
    if ((code < BLANK && code !== LINE_FEED) || code >= 0x80) this.skip(SPACE);
    return this.offset > start;
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.offset;
    if (!pattern.test(this.text)) return false;
    this.offset = pattern.lastIndex;
    return true;
  }

  private scanToken(): TokenKind {
    const first = this.text.charAt(this.offset);
    if (first === ',' || first === '(' || first === ')') {
      this.offset++;
      return 'punctuation';
    }
    if (first === '"' || first === "'") return this.scanQuoted(first);
    if (this.skip(NUMBER)) return 'number';
    if (this.skip(ASCII_WORD)) return 'word';
    if (this.skip(LINE_COMMENT) || this.skipBlockComment()) return 'comment';
    if (first !== '%' && this.skip(PUNCTUATION)) return 'punctuation';
    if (this.skip(WORD)) return 'word';
    if (this.skip(PUNCTUATION)) return 'punctuation';
    this.offset += (this.text.codePointAt(this.offset) ?? 0) > 0xffff ? 2 : 1;
    return 'invalid';
  }

  private skipBlockComment(): boolean {
    if (!this.text.startsWith('/*', this.offset)) return false;
    const end = this.text.indexOf('*/', this.offset + 2);
    if (end >= 0) this.offset = end + 2;
    else this.offset = this.text.length;
    return true;
  }

  /** An unclosed quote makes the rest of its line one invalid token. */
  private scanQuoted(quote: string): TokenKind {
    if (this.text.startsWith("'''", this.offset)) {
      this.offset += 3;
      return 'character';
    }
    for (this.offset++; !this.endsLine(this.offset);) {
      const character = this.text.charAt(this.offset++);
      if (character === quote) return quote === '"' ? 'string' : 'character';
      if (character === '\\' && !this.endsLine(this.offset)) this.offset++;
    }
    return 'invalid';
  }
}

/**
 * Copies a token to another span. Listing the fields keeps one object shape, as spreading would
 * not.
 */
export function copyToken(
  token: Token,
  place: LineSpan,
  spaced: boolean,
  symbol = token.symbol,
): Token {
  const { source, start, end, lineStart } = place;
  return { kind: token.kind, text: token.text, source, start, end, lineStart, spaced, symbol };
}

export function isPunctuation(token: Token | undefined, text: string): boolean {
  return token?.kind === 'punctuation' && token.text === text;
}

/** The tokens of one line of a file. */
export function tokensOfLine(source: SourceFile, line: number): Token[] {
  return new Lexer(source, source.offsetAt({ line, column: 0 })).nextLine() ?? [];
}

export function allTokens(source: SourceFile): Token[] {
  const lexer = new Lexer(source);
  const lines: Token[][] = [];
  for (let tokens = lexer.nextLine(); tokens; tokens = lexer.nextLine()) lines.push(tokens);
  return lines.flat();
}
