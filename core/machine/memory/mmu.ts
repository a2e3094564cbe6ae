import { ASID, ENTRY_HI } from '../../isa/cp0';
import type { ResolvedOptions } from '../../options/profiles';
import { KSEG0, KSEG2, loadAddress } from '../../options/vectors';
import type { Coprocessor0 } from '../cpu/coprocessor0';
import type { Fault, Reference } from '../fault';
import type { AddressSpace } from './address-space';
import { EntryBit, pageSizeOf, physicalPageOf, Tlb, type TlbEntry } from './tlb';

/** The physical addresses that have no memory, just below the boot memory. */
const NO_MEMORY = { start: 0x1f000000, end: 0x1fc00000 };

/** Turns the addresses that a program uses into physical ones, or refuses them. */
export class Mmu {
  readonly tlb: Tlb;
  /** Whether there is no translation and no protection by mode. */
  readonly isFlat: boolean;
  private seenMode = -1;
  private seenEntries: readonly TlbEntry[] | undefined;

  constructor(
    private readonly options: ResolvedOptions,
    private readonly space: AddressSpace,
    private readonly cp0: Coprocessor0,
  ) {
    this.tlb = new Tlb(cp0);
    this.isFlat = options.mmu === 'none';
  }

  /** Whether any translation may have changed since this was last asked. */
  hasChanged(): boolean {
    if (this.isFlat) return false;
    const { cp0, seenMode, seenEntries } = this;
    const asid = cp0.get(ENTRY_HI) & ASID;
    this.seenMode = 4 * asid + 2 * Number(cp0.isUserMode) + Number(cp0.isAtErrorLevel);
    this.seenEntries = this.tlb.state.entries;
    return this.seenMode !== seenMode || this.seenEntries !== seenEntries;
  }

  translate(address: number, access: Reference): number | Fault {
    if (this.isFlat)
      return access === 'fetch' ? address : (this.space.faultAt(address, access) ?? address);
    if (address >= KSEG0 && this.cp0.isUserMode) return { code: 'kernel-address', access, address };
    return this.translateForKernel(address, access);
  }

  /** Translates as a debugger does: in kernel mode, and to its load address if it is not mapped. */
  peek(address: number): number {
    const physical = this.isFlat ? address : this.translateForKernel(address, 'load');
    return typeof physical === 'number' ? physical : loadAddress(this.options, address);
  }

  /** Whether a debugger has something to show at an address. */
  hasMemoryAt(address: number): boolean {
    const { space } = this;
    if (!this.isFlat) return this.isPopulated(this.peek(address));
    return !space.faultAt(address, 'load') || space.holdsInstruction(address - (address % 4));
  }

  private isPopulated(physical: number): boolean {
    return this.options.mmu !== 'tlb' || physical < NO_MEMORY.start || physical >= NO_MEMORY.end;
  }

  private translateForKernel(address: number, access: Reference): number | Fault {
    if (this.options.mmu === 'fixed') return address;
    const isMapped = address < KSEG0 ? !this.cp0.isAtErrorLevel : address >= KSEG2;
    const physical = isMapped ? this.lookUp(address, access) : loadAddress(this.options, address);
    if (typeof physical !== 'number' || this.isPopulated(physical)) return physical;
    return { code: 'bus-error', access, address };
  }

  private lookUp(address: number, access: Reference): number | Fault {
    const entry = this.tlb.state.entries[this.tlb.find(address)];
    if (!entry) return { code: 'tlb-miss', access, address };
    const size = pageSizeOf(entry);
    const lo = entry.lo[address & size ? 1 : 0];
    if (!(lo & EntryBit.valid)) return { code: 'tlb-invalid', access, address };
    if (access === 'store' && !(lo & EntryBit.dirty)) return { code: 'tlb-read-only', address };
    return physicalPageOf(entry, lo) + (address % size);
  }
}
