/** Errors, warnings and faults in the form that compilers use: `place: severity: message [code]`. */
import {
  type Diagnostic,
  formatLocation,
  SEVERITY_NAMES,
} from '../core/base/diagnostics/diagnostic';
import type { Message, Text } from '../core/base/message';
import { hex } from '../core/base/numbers';
import { lineOf, type Span } from '../core/base/source';
import { backtrace, foldedBacktrace, type StackFrame } from '../core/inspection/backtrace';
import { reportFault } from '../core/inspection/fault-report';
import type { Fault } from '../core/machine/fault';
import type { Machine } from '../core/machine/machine';
import { coloursFor } from './colours';
import { l10n } from './language';
import { STANDARD_ERROR, writeAll } from './streams';

export interface Problem {
  place: string;
  severity: keyof typeof SEVERITY_NAMES;
  message: Message;
  code: string;
  /** Lines that go under it, indented. */
  details?: readonly Text[];
}

export type PathOf = (span: Span) => string;

const NOTES_SHOWN = 5;

export function printProblems(problems: readonly Problem[], descriptor = STANDARD_ERROR): void {
  if (problems.length === 0) return;
  const { bold, red, yellow, cyan } = coloursFor(descriptor);
  const colours = { error: red, warning: yellow, info: cyan, note: cyan };
  const rows = problems.flatMap(({ place, severity, message, code, details = [] }) => [
    `${bold(place)}: ${colours[severity](l10n.text(SEVERITY_NAMES[severity]))}: ${l10n.text(message)} [${code}]\n`,
    ...details.map((detail) => `  ${l10n.text(detail)}\n`),
  ]);
  writeAll(descriptor, rows.join(''));
}

export function printDiagnostics(
  diagnostics: readonly Diagnostic[],
  pathOf: PathOf,
  descriptor = STANDARD_ERROR,
): void {
  const placeOf = (span: Span): string => formatLocation(span, pathOf(span));
  const problems = diagnostics.flatMap(({ span, severity, message, code, related }): Problem[] => [
    { place: placeOf(span), severity, message, code },
    ...related.slice(0, NOTES_SHOWN).map((note): Problem => ({
      place: placeOf(note.span),
      severity: 'note',
      message: note.message,
      code,
    })),
  ]);
  printProblems(problems, descriptor);
}

export function quotedLine(span: Span): string {
  const line = lineOf(span);
  return `${line + 1} | ${span.source.lineText(line).trim()}`;
}

/** A fault's message, its source line and the calls that led there. */
export function faultProblem(machine: Machine, fault: Fault, pathOf: PathOf): Problem {
  const map = machine.program.sourceMap;
  const report = reportFault(machine, map, fault);
  const placeOf = ({ span, address }: Pick<StackFrame, 'span' | 'address'>): string =>
    span ? formatLocation(span, pathOf(span)) : hex(address);
  const frames = backtrace(machine, map, { address: report.address, level: Infinity });
  return {
    place: placeOf(report),
    severity: 'error',
    message: report.message,
    code: report.code,
    details: [
      ...(report.span ? [quotedLine(report.span)] : []),
      ...foldedBacktrace(machine, frames, placeOf),
    ],
  };
}
