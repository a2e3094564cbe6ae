import type { SourceFile } from '../base/source';
import { firstNewLevel, type PlacedStatement, sitesOf } from './statement';

/** Where execution can stop for a line, and at which of the statement's sites that line is. */
export interface StopPoint {
  address: number;
  level: number;
}

/** Goes between addresses and lines of text. A program that was not assembled may make its text on demand. */
export interface SourceMap {
  /** The files that were named, and then those that they include. */
  readonly sources: readonly SourceFile[];
  /** In order of address. */
  readonly statements: readonly PlacedStatement[];
  /** The statement in a code section that holds an address. */
  statementAt(address: number): PlacedStatement | undefined;
  /** The first line at or after `line` that has code, with everywhere that its code begins. */
  stopPoints(source: SourceFile, line: number): { line: number; points: StopPoint[] } | undefined;
}

/** The outermost of a statement's sites that begins with it. */
export function startingLevel(map: SourceMap, statement: PlacedStatement): number {
  const previous = map.statementAt(statement.address - 4);
  return firstNewLevel(sitesOf(statement), previous ? sitesOf(previous) : []);
}
