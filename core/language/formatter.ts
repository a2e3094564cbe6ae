/** Aligns labels, mnemonics, operands and comments. It changes nothing but white space within lines. */
import { eastAsianWidth } from 'get-east-asian-width';
import { type Edit, withEdits } from '../base/diagnostics/fixes';
import { type SourceFile, type Span, textOf } from '../base/source';
import { HIDDEN_LINE_BREAK, isPunctuation, Lexer, type Token } from '../syntax/lexer';
import { parseStatement, splitComment } from '../syntax/statement';

const TAB_STOP = 8;
const LEAST_COMMENT_COLUMN = 32;
/** Longer code, such as a string, does not push its neighbours' comments along. */
const LONGEST_ALIGNED_CODE = 56;

interface Line {
  span: Span;
  labels: string;
  head: string;
  operands: string;
  /** Set for `name = value`, which starts in the first column. */
  isAssignment: boolean;
  comment: string;
  /** Where the comment was. */
  commentColumn: number;
}

function widthOf(text: string): number {
  let width = 0;
  for (const character of text) {
    width +=
      character === '\t'
        ? TAB_STOP - (width % TAB_STOP)
        : eastAsianWidth(character.codePointAt(0) ?? 0);
  }
  return width;
}

/** At least one space apart, unless there is nothing before it. */
function placed(before: string, column: number, text: string): string {
  if (text === '') return before;
  return before + ' '.repeat(Math.max(before === '' ? 0 : 1, column - widthOf(before))) + text;
}

/** Spaces separate operands and tell `a -1` from `a - 1`, so only those at commas come and go. */
function joined(tokens: readonly Token[]): string {
  const hasSpace = (token: Token, index: number): boolean =>
    index > 0 &&
    !isPunctuation(token, ',') &&
    (token.spaced || isPunctuation(tokens[index - 1], ','));
  return tokens.map((token, index) => (hasSpace(token, index) ? ' ' : '') + token.text).join('');
}

/** Undefined for a line that is safer left alone. */
function parseLine(tokens: readonly Token[], span: Span): Line | undefined {
  const { code, comment: remark } = splitComment(tokens);
  if (
    code.some(({ kind }) => kind === 'invalid') ||
    HIDDEN_LINE_BREAK.test(textOf(span).trim()) ||
    tokens.some(({ text }) => text.startsWith('/*'))
  )
    return undefined;
  const { labels, head, rest } = parseStatement(code);
  const [first] = rest;
  const isAssignment = isPunctuation(first, '=');
  const hasOperands =
    first &&
    (first.spaced || first.kind === 'string') &&
    !isPunctuation(first, ',') &&
    !isAssignment;
  const all = joined(head ? [head, ...rest] : []);
  const isMoreValues = head !== undefined && head.kind !== 'word';
  return {
    span,
    labels: labels.map(({ text }) => `${text}:`).join(' '),
    head: isMoreValues ? '' : hasOperands ? (head?.text ?? '') : all,
    operands: isMoreValues ? all : hasOperands ? joined(rest) : '',
    isAssignment,
    comment: remark ? textOf({ ...span, start: remark.start }).trimEnd() : '',
    commentColumn: remark ? widthOf(textOf({ ...span, end: remark.start })) : 0,
  };
}

function widest(least: number, texts: readonly string[]): number {
  return texts.reduce((width, text) => Math.max(width, widthOf(text) + 1), least);
}

function alignParagraph(lines: readonly Line[]): Edit[] {
  const headColumn = widest(
    TAB_STOP,
    lines.map(({ labels, head, operands }) => (head || operands ? labels : '')),
  );
  const operandColumn =
    headColumn +
    widest(
      TAB_STOP,
      lines.map(({ head, operands }) => (operands && head.length < 2 * TAB_STOP ? head : '')),
    );
  const codes = lines.map(({ labels, head, operands, isAssignment }) =>
    placed(placed(labels, isAssignment ? 0 : headColumn, head), operandColumn, operands),
  );
  const aligned = codes.filter(
    (code, index) => lines[index]?.comment && widthOf(code) <= LONGEST_ALIGNED_CODE,
  );
  const commentColumn = widest(
    Math.max(LEAST_COMMENT_COLUMN, operandColumn),
    aligned.map((code) => `${code} `),
  );

  // A comment under one that follows code is its continuation.
  let trailing: { was: number; now: number } | undefined;
  return lines.map(({ span, comment, commentColumn: was }, index) => {
    const code = codes[index] ?? '';
    if (code !== '')
      trailing = comment ? { was, now: Math.max(commentColumn, widthOf(code) + 1) } : undefined;
    else if (trailing?.was !== was) trailing = undefined;
    return { span, text: placed(code, trailing?.now ?? (was === 0 ? 0 : headColumn), comment) };
  });
}

/** The lines that change. Each run of lines between blank ones is aligned by itself. */
export function formattingEdits(source: SourceFile): Edit[] {
  const paragraphs: Line[][] = [[]];
  const lexer = new Lexer(source);
  for (let line = 0, tokens = lexer.nextLine(); tokens; line++, tokens = lexer.nextLine()) {
    const span = {
      source,
      start: source.offsetAt({ line, column: 0 }),
      end: source.offsetAt({ line, column: Infinity }),
    };
    const parsed = parseLine(tokens, span);
    if (parsed) paragraphs.at(-1)?.push(parsed);
    if (tokens.length === 0) paragraphs.push([]);
    // A block comment can span lines.
    line = source.positionAt(tokens.at(-1)?.end ?? span.start).line;
  }
  return paragraphs.flatMap(alignParagraph).filter(({ span, text }) => text !== textOf(span));
}

export function format(source: SourceFile): string {
  return withEdits(source, formattingEdits(source));
}
