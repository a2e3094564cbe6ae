import { Event } from '@vscode/debugadapter';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { hex } from '../../core/base/numbers';
import type { Span } from '../../core/base/source';
import type { HiloEvents } from '../protocol';
import { ClientSources } from './sources';

/** The editor at the other end: its ways of naming places, and sending events to it. */
export class Client {
  readonly sources = new ClientSources();
  private firstLine = 1;
  private firstColumn = 1;
  private takes = { invalidated: false, memory: false };

  constructor(readonly send: (event: DebugProtocol.Event) => void) {}

  describe({
    linesStartAt1,
    columnsStartAt1,
    pathFormat,
    supportsInvalidatedEvent = false,
    supportsMemoryEvent = false,
  }: Partial<DebugProtocol.InitializeRequestArguments>): void {
    this.firstLine = linesStartAt1 === false ? 0 : 1;
    this.firstColumn = columnsStartAt1 === false ? 0 : 1;
    this.sources.usesUris = pathFormat === 'uri';
    this.takes = { invalidated: supportsInvalidatedEvent, memory: supportsMemoryEvent };
  }

  notify<Name extends keyof HiloEvents>(name: Name, body: HiloEvents[Name]): void {
    this.send(new Event(name, body));
  }

  /** Has the editor fetch these again, once the request in hand has its response. */
  invalidate(...areas: DebugProtocol.InvalidatedAreas[]): void {
    this.sendIfTaken('invalidated', { areas });
  }

  memoryChanged(address: number, count: number): void {
    this.sendIfTaken('memory', { memoryReference: hex(address), offset: 0, count });
  }

  print(category: 'stdout' | 'stderr' | 'console', output: string, span?: Span): void {
    this.send(new Event('output', { category, output, ...(span && this.toLocation(span)) }));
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

  private sendIfTaken(name: keyof Client['takes'], body: object): void {
    if (this.takes[name]) setImmediate(() => this.send(new Event(name, body)));
  }
}
