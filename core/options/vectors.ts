/** Where a processor starts, and where its exceptions go. */
import { processorOf } from '../isa/processors';
import { MEMORY_MAPS } from './memory-maps';
import type { ResolvedOptions } from './profiles';

export const RESET_VECTOR = 0xbfc00000;
export const KSEG0 = 0x80000000;
export const KSEG2 = 0xc0000000;
const PHYSICAL_MASK = 0x1fffffff;

export type VectorKind = 'refill' | 'general' | 'interrupt';

const LAYOUTS = {
  mips32: { bootBase: 0xbfc00200, refill: 0, general: 0x180, interrupt: 0x200 },
  r3000: { bootBase: 0xbfc00100, refill: 0, general: 0x80, interrupt: 0x80 },
};

/** `base` is undefined for the vectors in the boot memory. */
export function vectorAddress(
  options: ResolvedOptions,
  kind: VectorKind,
  base: number | undefined,
): number {
  const layout = LAYOUTS[options.r3000 ? 'r3000' : 'mips32'];
  return processorOf(options).hasVectors
    ? (base ?? layout.bootBase) + layout[kind]
    : MEMORY_MAPS[options.memory].sections.ktext + layout.general;
}

/** Everywhere that an exception can go while EBase is unchanged, with the usual place first. */
export function allVectors(options: ResolvedOptions): number[] {
  const kinds = ['general', 'refill', 'interrupt'] as const;
  return [KSEG0, undefined].flatMap((base) =>
    kinds.map((kind) => vectorAddress(options, kind, base)),
  );
}

/** Where in physical memory a program's bytes are put. kseg0 and kseg1 are windows on its start. */
export function loadAddress({ mmu }: ResolvedOptions, address: number): number {
  return mmu === 'tlb' && address >= KSEG0 && address < KSEG2 ? address & PHYSICAL_MASK : address;
}
