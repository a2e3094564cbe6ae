import { append, lastIndexAtMost } from '../base/collections';
import { lineOf, type SourceFile } from '../base/source';
import { holdsCode } from '../options/memory-maps';
import type { SourceMap, StopPoint } from './source-map';
import { allSites, type PlacedStatement } from './statement';

/** The source map of a list of statements. Each of its indexes is made when it is first needed. */
export class StatementMap implements SourceMap {
  private codeStatements: readonly PlacedStatement[] | undefined;
  private lines: Map<SourceFile, Map<number, StopPoint[]>> | undefined;

  constructor(
    readonly sources: readonly SourceFile[],
    readonly statements: readonly PlacedStatement[],
  ) {}

  statementAt(address: number): PlacedStatement | undefined {
    const { code } = this;
    const statement = code[lastIndexAtMost(code, address, (each) => each.address)];
    return statement && address < statement.address + statement.size ? statement : undefined;
  }

  stopPoints(source: SourceFile, line: number): { line: number; points: StopPoint[] } | undefined {
    this.lines ??= this.indexLines();
    const lines = this.lines.get(source);
    for (let at = line; lines && at < source.lineCount; at++) {
      const points = lines.get(at);
      if (points) return { line: at, points };
    }
    return undefined;
  }

  private get code(): readonly PlacedStatement[] {
    return (this.codeStatements ??= this.statements.filter(({ section }) => holdsCode(section)));
  }

  private indexLines(): Map<SourceFile, Map<number, StopPoint[]>> {
    const files = new Map<SourceFile, Map<number, StopPoint[]>>();
    for (const { statement, span, level, isStart } of allSites(this.code)) {
      if (!isStart) continue;
      const lines = files.get(span.source) ?? new Map<number, StopPoint[]>();
      files.set(span.source, lines);
      append(lines, lineOf(span), { address: statement.address, level });
    }
    return files;
  }
}
