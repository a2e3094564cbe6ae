/** What the assembler makes: a memory image, and what ties it to the source. */
import { parseAddress } from '../base/numbers';
import type { Expansion, SourceFile, Span } from '../base/source';
import type { SectionName } from '../options/memory-maps';
import type { ResolvedOptions } from '../options/profiles';
import { allVectors } from '../options/vectors';
import { codeSegments, type Segment, segmentAt } from './segments';

export type DataType = 'byte' | 'half' | 'word' | 'float' | 'double' | 'ascii' | 'asciiz' | 'space';

export interface Label {
  name: string;
  address: number;
  section: SectionName;
  span: Span;
  isGlobal: boolean;
  /** Whether anything but a branch or jump names it. */
  isUsedAsValue: boolean;
  /** What is declared between this label and the next. */
  data?: { type: DataType; size: number };
}

/** A statement that put bytes in memory. */
export interface PlacedStatement {
  kind: 'instruction' | 'data';
  section: SectionName;
  address: number;
  size: number;
  span: Span;
  expansion: Expansion | undefined;
  /** Whether it is a pseudo-instruction that overwrites `$at` unasked. */
  usesAt: boolean;
}

/** Where a statement is written, or else the outermost call of the macro that it is in. */
export function callerOf({ span, expansion }: PlacedStatement): Span {
  let place = span;
  for (let link = expansion; link?.macro !== undefined; link = link.parent) place = link.call;
  return place;
}

export interface Program {
  options: ResolvedOptions;
  /** The files that were named, and then those that they include. */
  sources: SourceFile[];
  /** In order of address. So are the labels and the statements. */
  segments: Segment[];
  labels: Label[];
  statements: PlacedStatement[];
  constants: ReadonlyMap<string, number>;
  /** By address. Their words hold only the low bits of the distance, yet MARS takes them. */
  farBranches: ReadonlyMap<number, { word: number; target: number }>;
  /** Where the machine starts, which is the start-up stub if there is one. */
  start: number;
  /** The first of the program's own instructions to run. */
  entry: number;
}

/** The address that an option means by a label or a number. */
export function addressNamed(
  { labels }: Pick<Program, 'labels'>,
  name: string,
): number | undefined {
  const address = labels.find((label) => label.name === name)?.address ?? parseAddress(name);
  return address === undefined ? undefined : address >>> 0;
}

/** Whether `syscall` is an exception for the program's own handler, rather than a service. */
export function trapsSystemCalls({ options, segments }: Program): boolean {
  if (options.trapSyscalls !== 'handled') return options.trapSyscalls === 'always';
  const code = codeSegments(segments);
  return allVectors(options).some((vector) => segmentAt(code, vector)?.section === 'ktext');
}
