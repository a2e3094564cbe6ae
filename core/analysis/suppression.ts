import type { Diagnostic } from '../base/diagnostics/diagnostic';
import { type Fix, lineBefore } from '../base/diagnostics/fixes';
import { SOURCE_WARNINGS } from '../base/diagnostics/source-messages';
import { msg } from '../base/message';
import { lineOf, type SourceFile, type Span } from '../base/source';
import { tokensOfLine } from '../syntax/lexer';
import { splitComment } from '../syntax/statement';

const IGNORE_COMMENT = 'hilo-ignore';

const PATTERN = new RegExp(`${IGNORE_COMMENT}(-file)?:?((?:[ ,]+[a-z-]+)*)`);

interface Suppression {
  /** The line that it covers, or undefined if it covers the whole file. */
  line: number | undefined;
  /** The codes that it switches off. An empty list means every code. */
  codes: string[];
}

/**
 * The codes that a comment lists. They end at the first other word, so that a reason can follow.
 */
function codesIn(text: string): string[] {
  const words = text.split(/[ ,]+/).filter(Boolean);
  const end = words.findIndex((word) => !/\w-\w/.test(word) && !(word in SOURCE_WARNINGS));
  return end < 0 ? words : words.slice(0, end);
}

/** A comment after code applies to that line, and one by itself to the next. */
function suppressionOn(source: SourceFile, line: number): Suppression[] {
  const tokens = tokensOfLine(source, line);
  const { comment } = splitComment(tokens);
  const match =
    comment && PATTERN.exec(source.lineText(line).slice(comment.start - comment.lineStart));
  if (!match) return [];
  const [, wholeFile, codes = ''] = match;
  return [
    { line: wholeFile ? undefined : line + Number(comment === tokens[0]), codes: codesIn(codes) },
  ];
}

function suppressionsIn(source: SourceFile): Suppression[] {
  return Array.from(source.text.matchAll(new RegExp(IGNORE_COMMENT, 'g'))).flatMap(({ index }) =>
    suppressionOn(source, source.positionAt(index).line),
  );
}

/**
 * Drops the warnings that are switched off. A comment on a macro's call covers the macro's body.
 */
export function withoutSuppressed(
  diagnostics: readonly Diagnostic[],
  disabled: readonly string[],
): Diagnostic[] {
  const known = new Map<SourceFile, Suppression[]>();
  const isSuppressed = (code: string, span: Span): boolean => {
    const suppressions = known.get(span.source) ?? suppressionsIn(span.source);
    known.set(span.source, suppressions);
    return suppressions.some(
      ({ line, codes }) =>
        (line === undefined || line === lineOf(span)) &&
        (codes.length === 0 || codes.includes(code)),
    );
  };
  return diagnostics.filter(
    ({ code, severity, span, related }) =>
      severity === 'error' ||
      !(
        disabled.includes(code) ||
        [span, ...related.map((note) => note.span)].some((place) => isSuppressed(code, place))
      ),
  );
}

export function suppressionFix({ severity, code, span }: Diagnostic): Fix[] {
  if (severity === 'error' || span.end === 0) return [];
  const { edits } = lineBefore(span, lineOf(span), `# ${IGNORE_COMMENT}: ${code}`);
  return [{ title: msg('Ignore {code} on this line', { code }), edits }];
}
