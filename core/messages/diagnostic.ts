import type { Span } from '../syntax/source';
import { SOURCE_ERRORS, SOURCE_WARNINGS } from './source-messages';

const CATALOGUE = { ...SOURCE_ERRORS, ...SOURCE_WARNINGS };

export type DiagnosticCode = keyof typeof CATALOGUE;
export type DiagnosticDetails<Code extends DiagnosticCode> = Parameters<(typeof CATALOGUE)[Code]>;

export interface Diagnostic {
  code: DiagnosticCode;
  severity: 'error' | 'warning';
  message: string;
  span: Span;
  /** Other places that have a part in the problem. */
  related: { span: Span; message: string }[];
}

// Spelt as a mapped type so that the compiler ties each code to its own parameters.
const MESSAGES: { [Code in DiagnosticCode]: (...details: DiagnosticDetails<Code>) => string } =
  CATALOGUE;

export function diagnostic<Code extends DiagnosticCode>(
  { source, start, end }: Span,
  code: Code,
  ...details: DiagnosticDetails<Code>
): Diagnostic {
  return {
    code,
    severity: code in SOURCE_WARNINGS ? 'warning' : 'error',
    message: MESSAGES[code](...details),
    span: { source, start, end },
    related: [],
  };
}

export function isError({ severity }: Diagnostic): boolean {
  return severity === 'error';
}

/** `file:line:column`, counting from 1. */
export function formatLocation({ source, start }: Span, path = source.path): string {
  const { line, column } = source.positionAt(start);
  return `${path}:${line + 1}:${column + 1}`;
}

export function formatDiagnostic(found: Diagnostic, path = found.span.source.path): string {
  return `${formatLocation(found.span, path)}: ${found.severity}: ${found.message} [${found.code}]`;
}
