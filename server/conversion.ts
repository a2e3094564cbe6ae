/** Between core's spans and the protocol's ranges. Both count UTF-16 code units. */
import {
  type ClientCapabilities,
  type Diagnostic,
  DiagnosticSeverity,
  type Location,
  type MarkupContent,
  MarkupKind,
  type Position,
  type Range,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import type { Diagnostic as CoreDiagnostic } from '../core/base/diagnostics/diagnostic';
import type { Edit } from '../core/base/diagnostics/fixes';
import type { Localiser } from '../core/base/localiser';
import type { Position as CorePosition, SourceFile, Span } from '../core/base/source';
import { plainTextOf } from '../core/language/markdown';

export function fromPosition({ line, character }: Position): CorePosition {
  return { line, column: character };
}

export function toRange({ source, start, end }: Span): Range {
  const at = (offset: number): Position => {
    const { line, column } = source.positionAt(offset);
    return { line, character: column };
  };
  return { start: at(start), end: at(end) };
}

function fromRange(source: SourceFile, { start, end }: Range): Span {
  return {
    source,
    start: source.offsetAt(fromPosition(start)),
    end: source.offsetAt(fromPosition(end)),
  };
}

/** A range that ends at the start of a line has none of that line. */
export function lastLineOf({ start, end }: Range): number {
  return end.character === 0 && end.line > start.line ? end.line - 1 : end.line;
}

/** The whole lines that a range touches. */
export function linesOfRange(source: SourceFile, range: Range): Span {
  const start = { line: range.start.line, character: 0 };
  return fromRange(source, { start, end: { line: lastLineOf(range), character: Infinity } });
}

/** `formats` are those that the client can show, from the one that it prefers. */
export function toMarkup(markdown: string, formats: MarkupKind[] | undefined): MarkupContent {
  return formats?.[0] === MarkupKind.Markdown
    ? { kind: MarkupKind.Markdown, value: markdown }
    : { kind: MarkupKind.PlainText, value: plainTextOf(markdown) };
}

export function toWorkspaceEdit(
  edits: readonly Edit[],
  locate: (span: Span) => Location,
): WorkspaceEdit {
  const changes: Record<string, TextEdit[]> = {};
  for (const { span, text } of edits) {
    const { uri, range } = locate(span);
    (changes[uri] ??= []).push({ range, newText: text });
  }
  return { changes };
}

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};

export function toDiagnostic(
  { code, severity, message, span, related }: CoreDiagnostic,
  {
    locate,
    client,
    l10n,
  }: { locate: (span: Span) => Location; client: ClientCapabilities; l10n: Localiser },
): Diagnostic {
  const notes = related.map((note) => ({
    location: locate(note.span),
    message: l10n.text(note.message),
  }));
  return {
    code,
    message: l10n.text(message),
    source: 'hilo',
    range: toRange(span),
    severity: SEVERITIES[severity],
    relatedInformation: client.textDocument?.publishDiagnostics?.relatedInformation
      ? notes
      : undefined,
  };
}
