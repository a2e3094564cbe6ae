import { lastIndexAtMost } from './collections';
import type { EncodingGuess } from './encoding/decoding';

/** Both count from 0, and columns count UTF-16 code units. */
export interface Position {
  line: number;
  column: number;
}

/** A stretch of a file's text, by offsets. */
export interface Span {
  source: SourceFile;
  start: number;
  end: number;
}

/** Where a text came from, if not straight from a Unicode file. */
export interface Origin {
  guess?: EncodingGuess;
  /** Whether HiLo wrote it, so that no file has its path. */
  isGenerated?: boolean;
}

/** A path as its user knows it. In an editor's file system it is a URI, in which three characters are escaped. */
export function shownPath(path: string): string {
  const [, afterScheme] = /^[a-z][a-z\d+.-]+:(?:\/\/[^/]*)?(\/.*)/is.exec(path) ?? [];
  return afterScheme?.replace(/%(25|23|3F)/g, (escape) => decodeURIComponent(escape)) ?? path;
}

/** A file's name without its folder. */
export function shownName(path: string): string {
  return shownPath(path).replace(/^untitled:|.*[\\/]/g, '');
}

export class SourceFile {
  private starts: number[] | undefined;

  constructor(
    readonly path: string,
    readonly text: string,
    readonly origin: Origin = {},
  ) {}

  get name(): string {
    return shownName(this.path);
  }

  private get lineStarts(): number[] {
    this.starts ??= [
      0,
      ...Array.from(this.text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length),
    ];
    return this.starts;
  }

  get lineCount(): number {
    return this.lineStarts.length;
  }

  positionAt(offset: number): Position {
    const line = lastIndexAtMost(this.lineStarts, offset, (start) => start);
    return { line, column: offset - (this.lineStarts[line] ?? 0) };
  }

  offsetAt({ line, column }: Position): number {
    const start = this.lineStarts[line] ?? this.text.length;
    return start + Math.min(column, this.lineText(line).length);
  }

  lineText(line: number): string {
    const start = this.lineStarts[line] ?? this.text.length;
    return this.text.slice(start, this.lineStarts[line + 1]).replace(/\r?\n$|\r$/, '');
  }
}

export function textOf({ source, start, end }: Span): string {
  return source.text.slice(start, end);
}

export function lineOf({ source, start }: Span): number {
  return source.positionAt(start).line;
}

/** For people and reports, so the line counts from 1. */
export interface SourceLine {
  file: string;
  line: number;
}

export function sourceLineOf(span: Span): SourceLine {
  return { file: span.source.path, line: lineOf(span) + 1 };
}

/** Where a span starts, with the column also counting from 1. */
export function startOf({ source, start }: Span): SourceLine & { column: number } {
  const { line, column } = source.positionAt(start);
  return { file: source.path, line: line + 1, column: column + 1 };
}

/** A span that knows which line of tokens it is on: the offset at which that line starts. */
export interface LineSpan extends Span {
  lineStart: number;
}

/** From the start of one span to the end of another, unless macros have put them far apart. */
export function spanning(first: LineSpan, last: LineSpan): LineSpan {
  const { source, start, lineStart } = first;
  const together = last.lineStart === lineStart && last.source === source && last.end >= first.end;
  return { source, start, end: together ? last.end : first.end, lineStart };
}

export function sameStart(a: Span, b: Span): boolean {
  return a.source.path === b.source.path && a.start === b.start;
}

/** A macro call or an `.include` through which statements came. */
export interface Expansion {
  /** Undefined for an `.include`. */
  macro: string | undefined;
  call: Span;
  parent: Expansion | undefined;
}

/** Line ends as a program prints them. A lone CR ends a line only in a text that has no LF. */
export function withLineFeeds(text: string): string {
  return text.includes('\n') ? text.replace(/\r+\n/g, '\n') : text.replaceAll('\r', '\n');
}
