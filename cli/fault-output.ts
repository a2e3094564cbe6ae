import { backtrace, type Frame } from '../core/debug/backtrace';
import { reportFault } from '../core/debug/fault-report';
import { SourceMap } from '../core/debug/source-map';
import type { Fault } from '../core/machine/fault';
import type { Machine } from '../core/machine/machine';
import { formatLocation } from '../core/messages/diagnostic';
import { counted } from '../core/messages/phrases';
import { hex } from '../core/numbers';
import { lineOf } from '../core/syntax/source';
import type { Loaded } from './loading';

const FRAMES_SHOWN = 12;

/** A fault's message, its source line and the calls that led there. */
export function faultText(machine: Machine, fault: Fault, pathOf: Loaded['pathOf']): string {
  const map = new SourceMap(machine.program);
  const report = reportFault(machine, map, fault);
  const where = ({ span, address }: Pick<Frame, 'span' | 'address'>): string =>
    span ? formatLocation(span, pathOf(span)) : hex(address);
  const lines = [`${where(report)}: error: ${report.message} [${report.code}]`];
  if (report.span) {
    const line = lineOf(report.span);
    lines.push(`  ${line + 1} | ${report.span.source.lineText(line).trim()}`);
  }

  // Recursion shows as one frame with a count.
  const runs: { frame: Frame; repeats: number }[] = [];
  let omitted = 0;
  for (const frame of backtrace(machine, map, { address: report.address, level: Infinity })) {
    const last = runs.at(-1);
    if (omitted === 0 && last && last.frame.span === frame.span) last.repeats++;
    else if (runs.length < FRAMES_SHOWN) runs.push({ frame, repeats: 0 });
    else omitted++;
  }
  const forgotten = machine.calls.depth - machine.calls.kept;
  for (const { frame, repeats } of runs.length > 1 ? runs : []) {
    lines.push(
      `  in ${frame.name} at ${where(frame)}${repeats > 0 ? `, repeated ${counted(repeats, 'more time')}` : ''}`,
    );
  }
  if (omitted + forgotten > 0) lines.push(`  and ${counted(omitted + forgotten, 'earlier call')}`);
  return `${lines.join('\n')}\n`;
}
