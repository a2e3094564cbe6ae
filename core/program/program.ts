/** What the assembler makes: a memory image, and what ties it to the source. */
import { parseAddress } from '../base/numbers';
import type { Expansion, SourceFile, Span } from '../base/source';
import type { Guard } from '../isa/guards';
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
  /** Whether its address is taken: something other than a branch or jump names it. */
  isUsedAsValue: boolean;
  /** What is declared between this label and the next. */
  data?: { type: DataType; size: number };
}

/** The label that an operand is relative to, as `buffer` is in `buffer+4` and in `%lo(buffer)`. */
export interface LabelReference {
  label: Label;
  /** Whether the operand is only the low half of the address. A register then holds the rest. */
  isLowHalf: boolean;
}

/** What the assembler knew about an instruction statement, and its machine words do not say. */
export interface SourceInstruction {
  /** As it is written, once macros and `.eqv` names are expanded. */
  mnemonic: string;
  /** Whether a register is added to an address, as in `4($t0)` and `array($t0)`. */
  hasBaseRegister: boolean;
  /** The label at which it loads or stores, as in `sw $t0, array+4`. */
  accesses: LabelReference | undefined;
  /** The label that its result points into, as in `la $t0, array+4`. */
  pointsTo: LabelReference | undefined;
  /** The test that each `break` in a pseudo-instruction reports the failure of, by its address. */
  guards: ReadonlyMap<number, Guard> | undefined;
}

/** A statement that put bytes in memory. */
export interface PlacedStatement {
  kind: 'instruction' | 'data';
  section: SectionName;
  address: number;
  size: number;
  span: Span;
  expansion: Expansion | undefined;
  /** Whether it is a pseudo-instruction that uses `$at` as a scratch register. */
  usesAt: boolean;
  /** Absent for data, and for code that has no source. */
  written?: SourceInstruction;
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
  /** The segments, the labels and the statements are each in order of address. */
  segments: Segment[];
  labels: Label[];
  statements: PlacedStatement[];
  constants: ReadonlyMap<string, number>;
  /** The branches whose targets are too far to encode, by address. MARS takes them even so. */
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
