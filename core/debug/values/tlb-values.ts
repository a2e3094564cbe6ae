import { msg, type Text } from '../../base/message';
import { hex } from '../../base/numbers';
import type { Inspected, Variable } from '../../inspection/variable';
import { ASID } from '../../isa/cp0';
import { EntryBit, pageSizeOf, physicalPageOf, type TlbEntry } from '../../machine/memory/tlb';

function pageText(entry: TlbEntry, lo: number): Text {
  if (!(lo & EntryBit.valid)) return msg('invalid');
  const address = physicalPageOf(entry, lo);
  return lo & EntryBit.dirty ? hex(address) : msg('{address:hex} (read-only)', { address });
}

function entryVariable(entry: TlbEntry, index: number): Variable {
  const { hi, lo, pageMask } = entry;
  const size = pageSizeOf(entry);
  const start = (hi & ~ASID) >>> 0;
  const owner = lo[0] & EntryBit.global ? msg('global') : `ASID ${hi & ASID}`;
  const isUsed = lo.some((half) => half & EntryBit.valid);
  const registers = { EntryHi: hi, EntryLo0: lo[0], EntryLo1: lo[1], PageMask: pageMask };
  const get = (): Variable[] => [
    ...lo.map((half, odd) => ({ name: hex(start + odd * size), value: pageText(entry, half) })),
    { name: msg('page size'), value: `${size / 1024} KB` },
    ...Object.entries(registers).map(([name, value]) => ({ name, value: hex(value) })),
  ];
  const pages = lo.map((half) => pageText(entry, half));
  return {
    name: String(index),
    value: isUsed
      ? msg('{start:hex} ({owner}) → {pages}', { start, owner, pages })
      : msg('invalid'),
    children: { get },
  };
}

export function tlbEntries({ machine }: Inspected): Variable[] {
  return machine.mmu.tlb.state.entries.map(entryVariable);
}
