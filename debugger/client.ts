import { Event } from '@vscode/debugadapter';
import type { DebugProtocol } from '@vscode/debugprotocol';
import path from 'node:path';
import { URI } from 'vscode-uri';
import { isUri } from '../cli/host/paths';
import type { SourceFile, Span } from '../core/syntax/source';
import type { HiloEvents } from './protocol';

/** The editor at the other end: its ways of naming places, and sending events to it. */
export class Client {
  private firstLine = 1;
  private firstColumn = 1;
  private usesUris = false;

  constructor(readonly send: (event: DebugProtocol.Event) => void) {}

  describe({
    linesStartAt1,
    columnsStartAt1,
    pathFormat,
  }: Partial<DebugProtocol.InitializeRequestArguments>): void {
    this.firstLine = linesStartAt1 === false ? 0 : 1;
    this.firstColumn = columnsStartAt1 === false ? 0 : 1;
    this.usesUris = pathFormat === 'uri';
  }

  notify<Name extends keyof HiloEvents>(name: Name, body: HiloEvents[Name]): void {
    this.send(new Event(name, body));
  }

  /** Has the editor fetch these again, once the request in hand has its response. */
  invalidate(...areas: DebugProtocol.InvalidatedAreas[]): void {
    setImmediate(() => this.send(new Event('invalidated', { areas })));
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

  fromPath(name: string): string {
    return name.startsWith('file:') ? URI.parse(name).fsPath : name;
  }

  toSource({ path: file }: SourceFile): DebugProtocol.Source {
    const name = path.basename(file).replace(/^untitled:/, '');
    return { name, path: this.usesUris && !isUri(file) ? URI.file(file).toString() : file };
  }

  toLocation({ source, start }: Span): {
    source: DebugProtocol.Source;
    line: number;
    column: number;
  } {
    const { line, column } = source.positionAt(start);
    return {
      source: this.toSource(source),
      line: this.toLine(line),
      column: column + this.firstColumn,
    };
  }
}
