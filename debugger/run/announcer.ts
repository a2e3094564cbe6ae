/** Tells the client what a run has come to. */
import type { DebugProtocol } from '@vscode/debugprotocol';
import {
  type Diagnostic,
  diagnosticLine,
  formatLocation,
} from '../../core/base/diagnostics/diagnostic';
import { joined, lines, type Message, msg, plural, type Text } from '../../core/base/message';
import { lineOf, type Span } from '../../core/base/source';
import type { Halt, Notice } from '../../core/debug/motion/motion';
import { type Client, THREAD_ID } from '../client/client';
import type { Outcome } from '../protocol';

type Stop = Pick<DebugProtocol.StoppedEvent['body'], 'reason' | 'hitBreakpointIds'> & {
  description?: Message;
  text?: Message;
};

/** How each halt that carries no details is announced. Without a description, an editor says "Paused on" and the reason. */
const STOPS = {
  entry: { reason: 'entry', description: msg('Paused at the start') },
  step: { reason: 'step', description: msg('Paused after a step') },
  pause: { reason: 'pause', description: msg('Paused') },
  breakpoint: { reason: 'breakpoint' },
  sdbbp: { reason: 'breakpoint', description: msg('Stopped by sdbbp') },
  watchpoint: { reason: 'data breakpoint' },
  start: { reason: 'entry', description: msg('At the start of history') },
  write: { reason: 'goto', description: msg('About to write it') },
  'no-write': { reason: 'step', description: msg('No instruction has written it') },
};

const NOTICES: Record<Notice['kind'], Message> = {
  warning: msg('Stopped at a warning'),
  handler: msg('In the exception handler'),
  agreement: msg("The CPU's log agrees"),
  divergence: msg("The CPU's log differs"),
};

function stopFor(halt: Halt, hit: readonly number[]): Stop {
  switch (halt.reason) {
    case 'exited':
      return {
        reason: 'exit',
        description: msg('Exited with code {code}', { code: halt.exitCode }),
      };
    case 'notice':
      return {
        reason: 'exception',
        description: NOTICES[halt.kind],
        text: halt.message,
      };
    case 'fault':
      return {
        reason: 'exception',
        description: msg('Stopped at a fault'),
        text: halt.report.message,
      };
    case 'breakpoint':
    case 'watchpoint':
      return { ...STOPS[halt.reason], hitBreakpointIds: hit.length > 0 ? [...hit] : undefined };
    default:
      return STOPS[halt.reason];
  }
}

function located(span: Span, message: Message): Message {
  return joined(`${formatLocation(span, span.source.name)}: `, message);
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
    this.stop({ reason: 'goto', description: msg('Moved to this line') });
  }

  /** A line under the program's output, if the halt is an exit or a fault. */
  ending(halt: Halt, instructions: number): void {
    if (halt.reason === 'exited')
      this.tell(
        plural(
          'The program exited with code {code} after 1 instruction.',
          'The program exited with code {code} after {count:number} instructions.',
          { code: halt.exitCode, count: instructions },
        ),
        false,
      );
    if (halt.reason !== 'fault') return;
    const { message, span } = halt.report;
    this.tell(span ? located(span, message) : message, true);
  }

  warning(warning: Diagnostic): void {
    const { span, related } = warning;
    const told = [
      diagnosticLine(warning, span.source.name),
      ...related.map((note) => located(note.span, note.message)),
    ];
    for (const text of this.hasTerminal ? told : []) this.tell(text, true);
    this.client.printLine('console', lines(told), span);
  }

  outcome(outcome: Outcome | undefined): void {
    if (this.hasTerminal) this.client.notify('hilo/outcome', { outcome });
  }

  /** The line that a slowed run is on, if any. */
  position(span: Span | undefined): void {
    if (!this.hasTerminal || span === this.shown) return;
    this.shown = span;
    const position = span && { path: this.client.sources.pathOf(span.source), line: lineOf(span) };
    this.client.notify('hilo/position', position ?? {});
  }

  tell(text: Text, isError: boolean): void {
    if (this.hasTerminal)
      this.client.notify('hilo/notice', { text: this.client.l10n.text(text), isError });
    else this.client.printLine(isError ? 'stderr' : 'console', text);
  }

  private stop({ description, text, ...body }: Stop): void {
    const { l10n } = this.client;
    this.client.send('stopped', {
      ...body,
      description: description && l10n.text(description),
      text: text && l10n.text(text),
      threadId: THREAD_ID,
      allThreadsStopped: true,
    });
  }
}
