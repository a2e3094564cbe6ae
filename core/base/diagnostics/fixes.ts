/** The edits that would put a diagnostic right. */
import { code } from '../phrases';
import { lineOf, type SourceFile, type Span, textOf } from '../source';
import type { DiagnosticCode, DiagnosticDetails } from './diagnostic';
import { withoutLookalikes } from './lookalikes';

export interface Edit {
  span: Span;
  text: string;
}

export interface Fix {
  title: string;
  edits: Edit[];
}

/** A file's text after those of the edits that are in it. */
export function withEdits({ path, text }: SourceFile, edits: readonly Edit[]): string {
  const own = edits
    .filter(({ span }) => span.source.path === path)
    .sort((a, b) => a.span.start - b.span.start);
  const pieces = own.map(
    (edit, index) => text.slice(own[index - 1]?.span.end ?? 0, edit.span.start) + edit.text,
  );
  return pieces.join('') + text.slice(own.at(-1)?.span.end ?? 0);
}

export function replacement(span: Span, text: string, title = `Change to ${code(text)}`): Fix {
  return { title, edits: [{ span, text }] };
}

function insertion({ source }: Span, offset: number, text: string, title: string): Fix {
  return replacement({ source, start: offset, end: offset }, text, title);
}

function suggested(span: Span, name: string, suggestion?: string): Fix[] {
  // A name that came from `.eqv` is not what stands at the span.
  return suggestion === undefined || textOf(span) !== name ? [] : [replacement(span, suggestion)];
}

function lineEnding({ text }: SourceFile): string {
  return text.includes('\r\n') ? '\r\n' : '\n';
}

export function lineBefore(span: Span, line: number, statement: string): Fix {
  const { source } = span;
  const indent = /^[ \t]*/.exec(source.lineText(line))?.[0] ?? '';
  return insertion(
    span,
    source.offsetAt({ line, column: 0 }),
    indent + statement + lineEnding(source),
    `Insert ${code(statement)}`,
  );
}

/** An input method or a word processor seldom changes only one character of a line. */
function plainCharacters(place: Span): Fix[] {
  const { source } = place;
  const line = lineOf(place);
  const [start = 0, end = 0] = [0, Infinity].map((column) => source.offsetAt({ line, column }));
  const pieces = source.text
    .slice(start, end)
    .split(/([\u201c\u201e\u00ab].*?[\u201d\u00bb]|".*?"|#.*)/);
  const text = pieces
    .map((piece, index) =>
      index % 2 === 0
        ? withoutLookalikes(piece)
        : piece.replace(/^[\u201c\u201e\u00ab](.*)[\u201d\u00bb]$/, '"$1"'),
    )
    .join('');
  return [replacement({ source, start, end }, text, 'Use plain characters')];
}

function startTextSection(span: Span): Fix[] {
  let line = lineOf(span);
  // The labels just above belong to the instruction.
  while (line > 0 && /^\s*[^\s#]+\s*:\s*(#.*)?$/.test(span.source.lineText(line - 1))) line--;
  return [lineBefore(span, line, '.text')];
}

export const FIXES: {
  [Code in DiagnosticCode]?: (span: Span, ...details: DiagnosticDetails<Code>) => Fix[];
} = {
  'unknown-instruction': suggested,
  'unknown-directive': suggested,
  'ignored-directive': suggested,
  'unknown-register': suggested,
  'undefined-symbol': suggested,
  'unknown-option': (span, name, suggestion) =>
    suggested(span, `"${name}"`, suggestion && `"${suggestion}"`),
  'lookalike-character': plainCharacters,
  'hidden-line-break': (span) => [
    replacement(span, lineEnding(span.source), 'Break the line here'),
  ],
  'split-name': (span, name) => [replacement(span, name)],
  'missing-colon': (span) => [insertion(span, span.end, ':', 'Add `:`')],
  'unclosed-quote': (span, mark) => [insertion(span, span.end, mark, `Add ${code(mark)}`)],
  'bad-character': (span, text) => [replacement(span, `"${text.slice(1, -1)}"`)],
  'out-of-range': (span, name, value, min, max) => {
    const nearest = value < min ? min : max;
    const rest = span.source.text.slice(
      span.source.offsetAt({ line: lineOf(span), column: 0 }),
      span.start,
    );
    const start = span.start - rest.length + rest.toLowerCase().lastIndexOf('lui');
    const whole =
      name === 'lui' && /lui/i.test(rest)
        ? [replacement({ ...span, start, end: start + 3 }, 'li', 'Load all 32 bits with `li`')]
        : [];
    return [
      ...whole,
      replacement(span, String(nearest), `Change to ${nearest}, the nearest in ${min} to ${max}`),
    ];
  },
  'instruction-in-data': startTextSection,
  'constant-as-address': (span, mnemonic) =>
    textOf(span).toLowerCase().startsWith(mnemonic)
      ? [replacement({ ...span, end: span.start + mnemonic.length }, 'li')]
      : [],
};
