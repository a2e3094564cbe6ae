import * as Cp0 from '../../isa/cp0';
import { ASID, TLB_ENTRIES } from '../../isa/cp0';
import { KSEG0 } from '../../options/vectors';
import type { Coprocessor0 } from '../cpu/coprocessor0';

/** Maps an even page and the odd one after it. Its parts are as in CP0's registers. */
export interface TlbEntry {
  pageMask: number;
  hi: number;
  lo: readonly [even: number, odd: number];
}

export const EntryBit = { global: 1, valid: 2, dirty: 4 } as const;

const PAIR_SIZE = 0x2000;
const NOT_FOUND = 1 << 31;

/** The bytes in each of an entry's two pages. */
export function pageSizeOf({ pageMask }: TlbEntry): number {
  return 2 ** (31 - Math.clz32(pageMask | (PAIR_SIZE - 1)));
}

/** The physical address of the page that one half of an entry maps. */
export function physicalPageOf(entry: TlbEntry, lo: number): number {
  return (((lo >>> 6) << 12) & -pageSizeOf(entry)) >>> 0;
}

export class Tlb {
  /** A write replaces the whole list. The first entries hold addresses that are never looked up. */
  readonly state = {
    entries: Array.from({ length: TLB_ENTRIES }, (_, index): TlbEntry => ({
      pageMask: 0,
      hi: (KSEG0 + index * PAIR_SIZE) | 0,
      lo: [0, 0],
    })) as readonly TlbEntry[],
  };

  constructor(private readonly cp0: Coprocessor0) {}

  /** The number of the entry for an address in the current address space, or -1. */
  find(address: number): number {
    const asid = this.cp0.get(Cp0.ENTRY_HI) & ASID;
    return this.state.entries.findIndex(
      ({ pageMask, hi, lo }) =>
        ((address ^ hi) & ~pageMask & -PAIR_SIZE) === 0 &&
        ((lo[0] & EntryBit.global) !== 0 || (hi & ASID) === asid),
    );
  }

  probe(): void {
    const found = this.find(this.cp0.get(Cp0.ENTRY_HI));
    if (found < 0) this.cp0.change(Cp0.INDEX, NOT_FOUND, ~0);
    else this.cp0.put(Cp0.INDEX, found);
  }

  read(): void {
    const { cp0 } = this;
    const entry = this.state.entries[cp0.get(Cp0.INDEX) & (TLB_ENTRIES - 1)];
    if (!entry) return;
    cp0.put(Cp0.PAGE_MASK, entry.pageMask);
    cp0.put(Cp0.ENTRY_HI, entry.hi);
    cp0.put(Cp0.ENTRY_LO_0, entry.lo[0]);
    cp0.put(Cp0.ENTRY_LO_1, entry.lo[1]);
  }

  writeIndexed(): void {
    this.write(this.cp0.get(Cp0.INDEX));
  }

  /**
   * Random changes with each write. If it changed with time, a refill loop could evict its own
   * entry for ever.
   */
  writeRandom(): void {
    const { cp0 } = this;
    const index = cp0.get(Cp0.RANDOM);
    this.write(index);
    cp0.put(Cp0.RANDOM, index > cp0.get(Cp0.WIRED) ? index - 1 : TLB_ENTRIES - 1);
  }

  private write(index: number): void {
    const { cp0, state } = this;
    const pageMask = cp0.get(Cp0.PAGE_MASK);
    const [even, odd] = [cp0.get(Cp0.ENTRY_LO_0), cp0.get(Cp0.ENTRY_LO_1)];
    // An entry has one G bit, which both halves must ask for.
    const kept = even & odd & EntryBit.global ? ~0 : ~EntryBit.global;
    state.entries = state.entries.with(index & (TLB_ENTRIES - 1), {
      pageMask,
      hi: cp0.get(Cp0.ENTRY_HI) & ~pageMask,
      lo: [even & kept, odd & kept],
    });
  }
}
