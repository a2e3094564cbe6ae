import { append, lastIndexAtMost } from '../base/collections';
import { hex } from '../base/numbers';
import { type Expansion, lineOf, type SourceFile, type Span } from '../base/source';
import { disassemble } from '../isa/disassembly';
import { holdsCode } from '../options/memory-maps';
import type { Label, PlacedStatement, Program } from './program';
import { type Segment, segmentAt } from './segments';

/** One level of where an instruction is in the source: a macro call, or last of all its own line. */
export interface SourceSite {
  span: Span;
  /** The macro that is called here. */
  expansion: Expansion | undefined;
}

export function sitesOf(statement: PlacedStatement): SourceSite[] {
  const sites: SourceSite[] = [{ span: statement.span, expansion: undefined }];
  for (let expansion = statement.expansion; expansion; expansion = expansion.parent) {
    if (expansion.macro !== undefined) sites.unshift({ span: expansion.call, expansion });
  }
  return sites;
}

/** The outermost of some sites that is not among those before. */
export function firstNewLevel(sites: readonly SourceSite[], before: readonly SourceSite[]): number {
  return sites.findIndex(
    ({ expansion }, level) => !expansion || expansion !== before[level]?.expansion,
  );
}

/** Every site of every statement, and whether its line or macro call begins with that statement. */
export function* allSites(
  statements: readonly PlacedStatement[],
): Generator<{ statement: PlacedStatement; span: Span; level: number; isStart: boolean }> {
  const begun = new Set<Expansion>();
  for (const [index, statement] of statements.entries()) {
    const previous = statements[index - 1];
    for (const [level, { span, expansion }] of sitesOf(statement).entries()) {
      const isStart = expansion
        ? !begun.has(expansion)
        : !(previous && sharesLine(previous, statement));
      if (expansion) begun.add(expansion);
      yield { statement, span, level, isStart };
    }
  }
}

/** Where execution can stop for a line, and at which of the statement's sites that line is. */
export interface StopPoint {
  address: number;
  level: number;
}

function lastAtOrBefore<Item extends { address: number }>(
  items: readonly Item[],
  address: number,
): Item | undefined {
  return items[lastIndexAtMost(items, address, (item) => item.address)];
}

/** Goes between addresses and the source. */
export class SourceMap {
  readonly dataLabels: readonly Label[];
  private readonly codeLabels: readonly Label[];
  private readonly code: readonly PlacedStatement[];
  private readonly segments: { code: Segment[]; data: Segment[] };
  private lines: Map<SourceFile, Map<number, StopPoint[]>> | undefined;

  constructor({ labels, statements, segments }: Program) {
    const isCode = ({ section }: Pick<Segment, 'section'>): boolean => holdsCode(section);
    this.codeLabels = labels.filter(isCode);
    this.dataLabels = labels.filter((label) => !isCode(label) || label.data);
    this.code = statements.filter(isCode);
    this.segments = {
      code: segments.filter(isCode),
      data: segments.filter((each) => !isCode(each)),
    };
  }

  statementAt(address: number): PlacedStatement | undefined {
    const statement = lastAtOrBefore(this.code, address);
    return statement && address < statement.address + statement.size ? statement : undefined;
  }

  /** The outermost of a statement's sites that begins with it. */
  startingLevel(statement: PlacedStatement): number {
    const previous = this.statementAt(statement.address - 4);
    return firstNewLevel(sitesOf(statement), previous ? sitesOf(previous) : []);
  }

  /** With labels for its targets. */
  instructionText(word: number, address: number): string {
    return disassemble(word, address, (target) => this.nameOf(target)) ?? `.word ${hex(word)}`;
  }

  findLabel(name: string): Label | undefined {
    const isNamed = (label: Label): boolean => label.name === name;
    return this.dataLabels.find(isNamed) ?? this.codeLabels.find(isNamed);
  }

  /** `label` or `label+offset`, for an address inside the program's code or static data. */
  nameOf(address: number): string | undefined {
    for (const [labels, segments] of [
      [this.dataLabels, this.segments.data],
      [this.codeLabels, this.segments.code],
    ] as const) {
      const segment = segmentAt(segments, address);
      const nearest = lastAtOrBefore(labels, address);
      if (!segment || nearest?.section !== segment.section) continue;
      // Of several labels in one place, the first tends to be the function's own.
      const label =
        labels[lastIndexAtMost(labels, nearest.address - 1, (each) => each.address) + 1];
      const offset = address - nearest.address;
      return `${(label ?? nearest).name}${offset === 0 ? '' : `+${offset}`}`;
    }
    return undefined;
  }

  /** The first line at or after `line` that has code, with everywhere that its code begins. */
  stopPoints(source: SourceFile, line: number): { line: number; points: StopPoint[] } | undefined {
    this.lines ??= this.indexLines();
    const lines = this.lines.get(source);
    for (let at = line; lines && at < source.lineCount; at++) {
      const points = lines.get(at);
      if (points) return { line: at, points };
    }
    return undefined;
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

/** Whether `later` follows `earlier` on one line, after a semicolon. */
export function sharesLine(earlier: PlacedStatement, later: PlacedStatement): boolean {
  return (
    earlier.expansion === later.expansion &&
    earlier.span.source === later.span.source &&
    earlier.span.start < later.span.start &&
    lineOf(earlier.span) === lineOf(later.span)
  );
}
