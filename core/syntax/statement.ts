import { isPunctuation, type Token } from './lexer';
import type { Statement } from './tree';

function startsLabel(tokens: readonly Token[], index: number): boolean {
  const name = tokens[index];
  if (!name || !isPunctuation(tokens[index + 1], ':')) return false;
  if (name.kind === 'word') return true;
  // `1:` is a numeric label, but `0:10` is a value and its count.
  const next = tokens[index + 2];
  return name.kind === 'number' && (next === undefined || next.kind === 'word');
}

/** A line's code, and the token that starts its comment. Here any semicolon starts one. */
export function splitComment(tokens: readonly Token[]): {
  code: readonly Token[];
  comment: Token | undefined;
} {
  const end = tokens.findIndex((token) => token.kind === 'comment' || isPunctuation(token, ';'));
  return { code: end < 0 ? tokens : tokens.slice(0, end), comment: tokens[end] };
}

export function parseStatement(tokens: readonly Token[]): Statement {
  let index = 0;
  while (startsLabel(tokens, index)) index += 2;
  const labels = index === 0 ? [] : tokens.slice(0, index).filter((_, at) => at % 2 === 0);
  return { labels, head: tokens[index], rest: tokens.slice(index + 1) };
}

/**
 * Cuts a line at its semicolons. One starts a comment unless it has a statement before it and
 * `isValid` says that another follows.
 */
export function splitStatements(
  tokens: Token[],
  isValid: (statement: Statement) => boolean,
): Token[][] {
  const parts: Token[][] = [[]];
  for (const token of tokens) {
    if (isPunctuation(token, ';')) parts.push([]);
    else parts.at(-1)?.push(token);
  }
  if (parts[0]?.length === 0) return [];
  const comment = parts.findIndex((part, index) => index > 0 && !isValid(parseStatement(part)));
  return comment < 0 ? parts : parts.slice(0, comment);
}
