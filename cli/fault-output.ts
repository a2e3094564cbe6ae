import { formatLocation } from '../core/base/diagnostics/diagnostic';
import { hex } from '../core/base/numbers';
import { lineOf, type Span } from '../core/base/source';
import { backtrace, foldedBacktrace, type StackFrame } from '../core/inspection/backtrace';
import { reportFault } from '../core/inspection/fault-report';
import type { Fault } from '../core/machine/fault';
import type { Machine } from '../core/machine/machine';
import { SourceMap } from '../core/program/source-map';
import type { Loaded } from './loading';

export function quotedLine(span: Span): string {
  const line = lineOf(span);
  return `  ${line + 1} | ${span.source.lineText(line).trim()}`;
}

/** A fault's message, its source line and the calls that led there. */
export function faultText(machine: Machine, fault: Fault, pathOf: Loaded['pathOf']): string {
  const map = new SourceMap(machine.program);
  const report = reportFault(machine, map, fault);
  const where = ({ span, address }: Pick<StackFrame, 'span' | 'address'>): string =>
    span ? formatLocation(span, pathOf(span)) : hex(address);
  const lines = [`${where(report)}: error: ${report.message} [${report.code}]`];
  if (report.span) lines.push(quotedLine(report.span));

  const frames = backtrace(machine, map, { address: report.address, level: Infinity });
  lines.push(...foldedBacktrace(machine, frames, where).map((line) => `  ${line}`));
  return `${lines.join('\n')}\n`;
}
