import type { Diagnostic } from '../messages/diagnostic';
import { type Fix, lineBefore } from '../messages/fixes';
import { lineOf, type SourceFile, type Span } from '../syntax/source';

const IGNORE_COMMENT = 'hilo-ignore';

const PATTERN = new RegExp(
  `(?:#|//|;).*?${IGNORE_COMMENT}(-file)?(?::?((?:[ ,]+[a-z]+(?:-[a-z]+)+)+))?`,
  'g',
);

interface Suppression {
  /** Undefined for the whole file. */
  line: number | undefined;
  /** Empty for all. */
  codes: string[];
}

/** A comment after code applies to that line, and one by itself to the next. */
function suppressionsIn(source: SourceFile): Suppression[] {
  if (!source.text.includes(IGNORE_COMMENT)) return [];
  return Array.from(source.text.matchAll(PATTERN), ({ index, 1: wholeFile, 2: codes = '' }) => {
    const { line, column } = source.positionAt(index);
    const isAlone = source.lineText(line).slice(0, column).trim() === '';
    return {
      line: wholeFile ? undefined : line + Number(isAlone),
      codes: codes.split(/[ ,]+/).filter(Boolean),
    };
  });
}

/** A comment on a macro's call covers what is found inside it. */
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
  return [{ title: `Ignore ${code} on this line`, edits }];
}
