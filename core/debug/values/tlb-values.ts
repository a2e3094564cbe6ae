import { hex } from '../../base/numbers';
import type { Inspected, Variable } from '../../inspection/variable';
import { ASID } from '../../isa/cp0';
import { EntryBit, frameOf, pageSizeOf, type TlbEntry } from '../../machine/memory/tlb';

function pageText(entry: TlbEntry, lo: number): string {
  if (!(lo & EntryBit.valid)) return 'invalid';
  return `${hex(frameOf(entry, lo))}${lo & EntryBit.dirty ? '' : ' (read-only)'}`;
}

function entryVariable(entry: TlbEntry, index: number): Variable {
  const { hi, lo, pageMask } = entry;
  const size = pageSizeOf(entry);
  const start = (hi & ~ASID) >>> 0;
  const owner = lo[0] & EntryBit.global ? 'global' : `ASID ${hi & ASID}`;
  const isUsed = lo.some((half) => half & EntryBit.valid);
  const registers = { EntryHi: hi, EntryLo0: lo[0], EntryLo1: lo[1], PageMask: pageMask };
  const get = (): Variable[] => [
    ...lo.map((half, odd) => ({ name: hex(start + odd * size), value: pageText(entry, half) })),
    { name: 'page size', value: `${size / 1024} KB` },
    ...Object.entries(registers).map(([name, value]) => ({ name, value: hex(value) })),
  ];
  const pages = lo.map((half) => pageText(entry, half)).join(', ');
  return {
    name: String(index),
    value: isUsed ? `${hex(start)} (${owner}) → ${pages}` : 'invalid',
    children: { get },
  };
}

export function tlbEntries({ machine }: Inspected): Variable[] {
  return machine.mmu.tlb.state.entries.map(entryVariable);
}
