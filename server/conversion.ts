/** Between core's spans and the protocol's ranges. Both count UTF-16 code units. */
import {
  type Diagnostic,
  DiagnosticSeverity,
  type Location,
  type Position,
  type Range,
} from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { isUri } from '../cli/host/paths';
import type { Diagnostic as CoreDiagnostic } from '../core/messages/diagnostic';
import type { Position as CorePosition, Span } from '../core/syntax/source';

/** A document that is not a file goes by its URI. */
export function pathOfUri(uri: string): string {
  return uri.startsWith('file:') ? URI.parse(uri).fsPath : uri;
}

export function uriOfPath(path: string): string {
  return isUri(path) ? path : URI.file(path).toString();
}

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

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};

export function toDiagnostic(
  { code, severity, message, span, related }: CoreDiagnostic,
  locate: (span: Span) => Location,
): Diagnostic {
  return {
    code,
    message,
    source: 'hilo',
    range: toRange(span),
    severity: SEVERITIES[severity],
    relatedInformation: related.map((note) => ({
      location: locate(note.span),
      message: note.message,
    })),
  };
}
