/** Tells the client what a run has come to. */
import type { DebugProtocol } from '@vscode/debugprotocol';
import {
  type Diagnostic,
  formatDiagnostic,
  formatLocation,
} from '../../core/base/diagnostics/diagnostic';
import { counted } from '../../core/base/phrases';
import { lineOf, type Span } from '../../core/base/source';
import type { Halt } from '../../core/debug/motion/motion';
import { type Client, THREAD_ID } from '../client/client';

type Stop = DebugProtocol.StoppedEvent['body'];

/** How each halt that carries no details is announced. */
const STOPS = {
  entry: { reason: 'entry' },
  step: { reason: 'step' },
  pause: { reason: 'pause' },
  breakpoint: { reason: 'breakpoint' },
  sdbbp: { reason: 'breakpoint', description: 'Stopped by sdbbp' },
  watchpoint: { reason: 'data breakpoint' },
  start: { reason: 'entry', description: 'At the start of history' },
  write: { reason: 'goto', description: 'About to write it' },
  'no-write': { reason: 'step', description: 'No instruction has written it' },
};

function stopFor(halt: Halt, hit: readonly number[]): Stop {
  switch (halt.reason) {
    case 'exited':
      return { reason: 'exit', description: `Exited with code ${halt.exitCode}` };
    case 'notice':
      return { reason: 'exception', description: `Stopped at ${halt.code}`, text: halt.message };
    case 'fault':
      return { reason: 'exception', description: 'Stopped at a fault', text: halt.report.message };
    case 'breakpoint':
    case 'watchpoint':
      return { ...STOPS[halt.reason], hitBreakpointIds: hit.length > 0 ? [...hit] : undefined };
    default:
      return STOPS[halt.reason];
  }
}

export class Announcer {
  private shown: Span | undefined;

  constructor(
    private readonly client: Client,
    private readonly hasTerminal: boolean,
  ) {}

  /** `hit` is the ids of the breakpoints that last chose to stop. */
  halt(halt: Halt, hit: readonly number[]): void {
    this.stop(stopFor(halt, hit));
  }

  jump(): void {
    this.stop({ reason: 'goto' });
  }

  /** A line under the program's output, if the halt is an exit or a fault. */
  ending(halt: Halt, instructions: number): void {
    if (halt.reason === 'exited')
      this.tell(
        `The program exited with code ${halt.exitCode} after ${counted(instructions, 'instruction')}.`,
        false,
      );
    if (halt.reason !== 'fault') return;
    const { message, span } = halt.report;
    this.tell(span ? `${formatLocation(span, span.source.name)}: ${message}` : message, true);
  }

  warning(warning: Diagnostic): void {
    const { span, related } = warning;
    const lines = [
      formatDiagnostic(warning, span.source.name),
      ...related.map(
        (note) => `${formatLocation(note.span, note.span.source.name)}: ${note.message}`,
      ),
    ];
    for (const text of this.hasTerminal ? lines : []) this.tell(text, true);
    this.client.print('console', `${lines.join('\n')}\n`, span);
  }

  /** The line that a slowed run is on, if any. */
  position(span: Span | undefined): void {
    if (!this.hasTerminal || span === this.shown) return;
    this.shown = span;
    const position = span && { path: this.client.sources.pathOf(span.source), line: lineOf(span) };
    this.client.notify('hilo/position', position ?? {});
  }

  tell(text: string, isError: boolean): void {
    if (this.hasTerminal) this.client.notify('hilo/notice', { text, isError });
    else this.client.print(isError ? 'stderr' : 'console', `${text}\n`);
  }

  private stop(body: Stop): void {
    this.client.send('stopped', { ...body, threadId: THREAD_ID, allThreadsStopped: true });
  }
}
