import type { DebugProtocol } from '@vscode/debugprotocol';
import { ENGLISH } from '../../core/base/localiser';
import type { Text } from '../../core/base/message';
import { hex } from '../../core/base/numbers';
import type { Span } from '../../core/base/source';
import type { Platform } from '../../platform/platform';
import type { HiloEvents } from '../protocol';
import { ClientSources } from './sources';

export const THREAD_ID = 1;

/** The bodies of the protocol's own events. */
interface StandardEvents {
  initialized: undefined;
  stopped: DebugProtocol.StoppedEvent['body'];
  continued: DebugProtocol.ContinuedEvent['body'];
  exited: DebugProtocol.ExitedEvent['body'];
  terminated: undefined;
  output: DebugProtocol.OutputEvent['body'];
  breakpoint: DebugProtocol.BreakpointEvent['body'];
  invalidated: DebugProtocol.InvalidatedEvent['body'];
  memory: DebugProtocol.MemoryEvent['body'];
}

/** The editor at the other end: its ways of naming files and lines, and sending events to it. */
export class Client {
  readonly sources: ClientSources;
  l10n = ENGLISH;
  private firstLine = 1;
  private firstColumn = 1;
  private takes = { invalidated: false, memory: false };

  constructor(
    readonly platform: Platform,
    private readonly transmit: (event: DebugProtocol.Event) => void,
  ) {
    this.sources = new ClientSources(platform);
  }

  send<Name extends keyof StandardEvents>(name: Name, body: StandardEvents[Name]): void {
    this.transmit({ seq: 0, type: 'event', event: name, body });
  }

  /** For an event that the protocol wants after the response to the request in hand. */
  afterResponse(action: () => void): void {
    this.platform.nextTurn(action);
  }

  /** A client assumes that a step or `continue` sets the program going. It must be told of any other cause. */
  continued(): void {
    this.send('continued', { threadId: THREAD_ID, allThreadsContinued: true });
  }

  describe({
    linesStartAt1,
    columnsStartAt1,
    pathFormat,
    locale,
    supportsInvalidatedEvent = false,
    supportsMemoryEvent = false,
  }: Partial<DebugProtocol.InitializeRequestArguments>): void {
    this.firstLine = linesStartAt1 === false ? 0 : 1;
    this.firstColumn = columnsStartAt1 === false ? 0 : 1;
    this.l10n = this.platform.localiserFor(locale);
    this.sources.usesUris = pathFormat === 'uri';
    this.takes = { invalidated: supportsInvalidatedEvent, memory: supportsMemoryEvent };
  }

  notify<Name extends keyof HiloEvents>(name: Name, body: HiloEvents[Name]): void {
    this.transmit({ seq: 0, type: 'event', event: name, body });
  }

  /** Has the editor fetch these again, once the request in hand has its response. */
  invalidate(...areas: DebugProtocol.InvalidatedAreas[]): void {
    this.sendIfTaken('invalidated', { areas });
  }

  memoryChanged(address: number, count: number): void {
    this.sendIfTaken('memory', { memoryReference: hex(address), offset: 0, count });
  }

  print(category: 'stdout' | 'stderr' | 'console', output: string, span?: Span): void {
    this.send('output', { category, output, ...(span && this.toLocation(span)) });
  }

  /** A line of HiLo's own, as opposed to the program's output. */
  printLine(category: 'stderr' | 'console', text: Text, span?: Span): void {
    this.print(category, `${this.l10n.text(text)}\n`, span);
  }

  fromLine(line: number): number {
    return line - this.firstLine;
  }

  fromColumn(column: number): number {
    return column - this.firstColumn;
  }

  toLine(line: number): number {
    return line + this.firstLine;
  }

  toLocation({ source, start }: Span): {
    source: DebugProtocol.Source;
    line: number;
    column: number;
  } {
    const { line, column } = source.positionAt(start);
    return {
      source: this.sources.describe(source),
      line: this.toLine(line),
      column: column + this.firstColumn,
    };
  }

  private sendIfTaken<Name extends keyof Client['takes']>(
    name: Name,
    body: StandardEvents[Name],
  ): void {
    if (this.takes[name]) this.afterResponse(() => this.send(name, body));
  }
}
