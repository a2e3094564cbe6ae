import type { Segment } from '../assembler/program';
import { holdsCode } from '../options/memory-maps';
import type { AddressSpace } from './address-space';
import { type Arena, PAGE_BITS, PAGE_MASK, PAGE_SIZE, READ_TABLE, WRITE_TABLE } from './arena';
import { type Access, Faulted } from './fault';
import type { Pages } from './pages';

/** Something that must hear of accesses to certain pages, which therefore stay on the slow path. */
export interface PageWatcher {
  watches(page: number, access: Access): boolean;
  /** Called before the access happens. */
  accessing(address: number, size: number, access: Access): void;
}

/**
 * The program's view of memory. Words are kept in the host's byte order, so a big-endian guest
 * finds a byte or a halfword by flipping the low bits of its address.
 */
export class Memory {
  readonly watchers = new Set<PageWatcher>();
  /** Hears of each string or buffer that a system call has stored. */
  onBufferStore: ((address: number, size: number) => void) | undefined = undefined;
  private readonly byteFlip: number;

  constructor(
    private readonly arena: Arena,
    private readonly pages: Pages,
    private readonly space: AddressSpace,
    readonly bigEndian: boolean,
    private readonly doubleAlignment: 4 | 8,
  ) {
    this.byteFlip = bigEndian ? 3 : 0;
  }

  loadByte(address: number): number {
    const offset = this.locate(READ_TABLE, address, 1);
    return this.arena.bytes[offset ^ this.byteFlip] ?? 0;
  }

  loadHalf(address: number): number {
    const offset = this.locate(READ_TABLE, address, 2);
    return this.arena.halves[(offset ^ this.byteFlip) >> 1] ?? 0;
  }

  loadWord(address: number): number {
    const offset = this.locate(READ_TABLE, address, 4);
    return this.arena.words[offset >> 2] ?? 0;
  }

  loadContainingWord(address: number): number {
    this.require(address, 'load');
    return this.loadWord(address & ~3);
  }

  storeByte(address: number, value: number): void {
    const offset = this.locate(WRITE_TABLE, address, 1);
    this.arena.bytes[offset ^ this.byteFlip] = value;
  }

  storeHalf(address: number, value: number): void {
    const offset = this.locate(WRITE_TABLE, address, 2);
    this.arena.halves[(offset ^ this.byteFlip) >> 1] = value;
  }

  storeWord(address: number, value: number): void {
    const offset = this.locate(WRITE_TABLE, address, 4);
    this.arena.words[offset >> 2] = value;
  }

  /** Stores the bytes of the word around `address` that the mask selects. */
  storeContainingWord(address: number, value: number, mask: number): void {
    this.require(address, 'store');
    for (let byte = 0; byte < 4; byte++) {
      if (((mask >> (8 * byte)) & 1) === 0) continue;
      this.storeByte((address & ~3) + (byte ^ this.byteFlip), value >> (8 * byte));
    }
  }

  /** Loads into the two slots of a register pair, the lower of which holds the lower half. */
  loadDouble(address: number, slot: number): void {
    this.requireAligned(address, this.doubleAlignment, 'load');
    const first = this.loadWord(address);
    const second = this.loadWord((address + 4) | 0);
    this.arena.set(slot, this.bigEndian ? second : first);
    this.arena.set(slot + 1, this.bigEndian ? first : second);
  }

  storeDouble(address: number, slot: number): void {
    this.requireAligned(address, this.doubleAlignment, 'store');
    this.requireRange(address, 8, 'store');
    const [low, high] = [this.arena.get(slot), this.arena.get(slot + 1)];
    this.storeWord(address, this.bigEndian ? high : low);
    this.storeWord((address + 4) | 0, this.bigEndian ? low : high);
  }

  /** Faults now if any part of the range would, so that a long store is all or nothing. */
  requireRange(address: number, size: number, access: Access): void {
    for (let done = 0; done < size; done += PAGE_SIZE - ((address + done) & PAGE_MASK)) {
      this.require(address + done, access);
    }
  }

  /** A byte as a debugger sees it: with no side effect, and undefined where a load would fault. */
  peekByte(address: number): number | undefined {
    const frame = this.pages.find(address >>> PAGE_BITS);
    if (this.space.refusal(address >>> 0, 'load')) return undefined;
    return frame === undefined
      ? 0
      : this.arena.bytes[frame + ((address & PAGE_MASK) ^ this.byteFlip)];
  }

  fetch(address: number): number {
    const frame = this.pages.frame(this.space.codePage(address));
    return this.arena.get((frame + (address & PAGE_MASK)) >> 2);
  }

  /** Puts part of the program in place, whatever the program itself may do there. */
  install({ section, address, bytes }: Segment): void {
    let frame = 0;
    for (const [index, byte] of bytes.entries()) {
      const at = address + index;
      if (index === 0 || (at & PAGE_MASK) === 0) {
        frame = this.pages.frame(holdsCode(section) ? this.space.codePage(at) : at >>> PAGE_BITS);
      }
      this.arena.bytes[frame + ((at & PAGE_MASK) ^ this.byteFlip)] = byte;
    }
  }

  private require(address: number, access: Access): void {
    const table = access === 'load' ? READ_TABLE : WRITE_TABLE;
    if (this.arena.get(table + (address >>> PAGE_BITS)) !== 0) return;
    const fault = this.space.refusal(address >>> 0, access);
    if (fault) throw new Faulted(fault);
  }

  private requireAligned(address: number, size: number, access: Access): void {
    if ((address & (size - 1)) === 0) return;
    throw new Faulted({ code: 'unaligned-access', access, address: address >>> 0, size });
  }

  /** The arena offset of an access. */
  private locate(table: number, address: number, size: number): number {
    const entry = this.arena.words[table + (address >>> PAGE_BITS)] ?? 0;
    if (entry !== 0 && (address & (size - 1)) === 0) return (address + entry + 1) | 0;
    return this.locateSlowly(table, address >>> 0, size);
  }

  private locateSlowly(table: number, address: number, size: number): number {
    const access = table === READ_TABLE ? 'load' : 'store';
    const page = address >>> PAGE_BITS;
    this.requireAligned(address, size, access);
    this.require(address, access);
    const frame = access === 'load' ? this.pages.frame(page) : this.pages.frameForWriting(page);
    let isWatched = false;
    for (const watcher of this.watchers) {
      if (!watcher.watches(page, access)) continue;
      isWatched = true;
      watcher.accessing(address, size, access);
    }
    if (!isWatched) this.pages.open(table, page);
    return frame + (address & PAGE_MASK);
  }
}
