import { processorOf } from '../../isa/processors';
import { holdsCode } from '../../options/memory-maps';
import type { ResolvedOptions } from '../../options/profiles';
import { loadAddress } from '../../options/vectors';
import type { Segment } from '../../program/segments';
import { type Arena, PAGE_BITS, PAGE_MASK, PAGE_SIZE, READ_TABLE, WRITE_TABLE } from '../arena';
import type { Bus, Port } from '../devices/bus';
import { type Access, Faulted } from '../fault';
import type { AddressSpace } from './address-space';
import type { Mmu } from './mmu';
import type { Pages } from './pages';

/** Something that must hear of accesses to certain pages, which therefore stay on the slow path. */
export interface PageWatcher {
  watches(page: number, access: Access, physicalPage: number): boolean;
  /** Called before the access happens. */
  accessing(address: number, size: number, access: Access, physical: number): void;
}

/** Stands for an offset in the arena when an access is to a device. */
const AT_DEVICE = -1;

/**
 * The program's view of memory. Words are kept in the host's byte order, so a big-endian guest
 * finds a byte or a halfword by flipping the low bits of its address.
 */
export class Memory {
  readonly watchers = new Set<PageWatcher>();
  /** Called for each string or buffer that a system call has stored. */
  onBufferStore: ((address: number, size: number) => void) | undefined = undefined;
  readonly bigEndian: boolean;
  private readonly hasExactMap: boolean;
  private readonly byteFlip: number;
  private readonly doubleAlignment: number;
  /** The device register that the current access goes to. */
  private port: Port | undefined = undefined;
  /** The offset in the arena of the memory behind `port`. */
  private behindPort = 0;

  constructor(
    private readonly options: ResolvedOptions,
    private readonly arena: Arena,
    private readonly pages: Pages,
    private readonly space: AddressSpace,
    private readonly mmu: Mmu,
    private readonly bus: Bus,
  ) {
    const { endian, alignDoubles } = options;
    this.hasExactMap = processorOf(options).hasExactMap;
    this.bigEndian = endian === 'big';
    this.byteFlip = this.bigEndian ? 3 : 0;
    this.doubleAlignment = alignDoubles ? 8 : 4;
  }

  loadByte(address: number): number {
    const offset = this.locate(READ_TABLE, address, 1);
    if (offset === AT_DEVICE) return this.loadFromDevice(1);
    return this.arena.bytes[offset ^ this.byteFlip] ?? 0;
  }

  loadHalf(address: number): number {
    const offset = this.locate(READ_TABLE, address, 2);
    if (offset === AT_DEVICE) return this.loadFromDevice(2);
    return this.arena.halves[(offset ^ this.byteFlip) >> 1] ?? 0;
  }

  loadWord(address: number): number {
    const offset = this.locate(READ_TABLE, address, 4);
    if (offset === AT_DEVICE) return this.loadFromDevice(4);
    return this.arena.words[offset >> 2] ?? 0;
  }

  loadContainingWord(address: number): number {
    this.require(address, 'load');
    return this.loadWord(address & ~3);
  }

  storeByte(address: number, value: number): void {
    const offset = this.locate(WRITE_TABLE, address, 1);
    if (offset === AT_DEVICE) this.storeToDevice(1, value);
    else this.arena.bytes[offset ^ this.byteFlip] = value;
  }

  storeHalf(address: number, value: number): void {
    const offset = this.locate(WRITE_TABLE, address, 2);
    if (offset === AT_DEVICE) this.storeToDevice(2, value);
    else this.arena.halves[(offset ^ this.byteFlip) >> 1] = value;
  }

  storeWord(address: number, value: number): void {
    const offset = this.locate(WRITE_TABLE, address, 4);
    if (offset === AT_DEVICE) this.storeToDevice(4, value);
    else this.arena.words[offset >> 2] = value;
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
    const { mmu, bus } = this;
    if (!mmu.hasMemoryAt(address >>> 0)) return undefined;
    const physical = mmu.peek(address >>> 0);
    const register = bus.portAt(physical)?.register;
    const lane = (physical ^ this.byteFlip) & 3;
    const value = register ? register.value() : this.wordIn(physical >>> PAGE_BITS, physical);
    return (register?.size === 1 ? value : value >> (8 * lane)) & 0xff;
  }

  /** Consecutive words of plain memory, with no side effect. Where there is none they are 0. */
  peekWords(address: number, count: number): Int32Array {
    const words = new Int32Array(count);
    for (let done = 0; done < count;) {
      const physical = this.mmu.peek((address + 4 * done) >>> 0);
      const length = Math.min(count - done, (PAGE_SIZE - (physical & PAGE_MASK)) / 4);
      const pageOffset = this.pages.find(physical >>> PAGE_BITS);
      const first = ((pageOffset ?? 0) + (physical & PAGE_MASK)) >> 2;
      if (pageOffset !== undefined)
        words.set(this.arena.words.subarray(first, first + length), done);
      done += length;
    }
    return words;
  }

  /** The instruction at an address, as a debugger sees it. */
  fetch(address: number): number {
    const { space, mmu } = this;
    return this.wordIn(space.codePage(mmu.peek(address)), address);
  }

  /** The word in a physical page at the same offset as `address` has in its own page. */
  wordIn(page: number, address: number): number {
    const pageOffset = this.pages.find(page);
    return pageOffset === undefined ? 0 : this.arena.get((pageOffset + (address & PAGE_MASK)) >> 2);
  }

  /** Loads a segment of the program, even where the program itself may not store. */
  install({ section, address, bytes }: Segment): void {
    const { space, options } = this;
    const start = loadAddress(options, address);
    let pageOffset = 0;
    for (let index = 0; index < bytes.length; index++) {
      const at = start + index;
      if (index === 0 || (at & PAGE_MASK) === 0) {
        pageOffset = this.pages.offsetOf(
          holdsCode(section) ? space.codePage(at) : at >>> PAGE_BITS,
        );
      }
      this.arena.bytes[pageOffset + ((at & PAGE_MASK) ^ this.byteFlip)] = bytes[index] ?? 0;
    }
  }

  private require(address: number, access: Access): void {
    const table = access === 'load' ? READ_TABLE : WRITE_TABLE;
    if (this.arena.get(table + (address >>> PAGE_BITS)) === 0)
      this.translate(address >>> 0, access);
  }

  private translate(address: number, access: Access): number {
    const physical = this.mmu.translate(address, access);
    if (typeof physical !== 'number') throw new Faulted(physical);
    return physical;
  }

  private loadFromDevice(size: number): number {
    return this.port ? this.bus.load(this.port, size) : 0;
  }

  private storeToDevice(size: number, value: number): void {
    const { port, arena, behindPort: offset } = this;
    if (port) this.bus.store(port, size, value);
    if (!port?.register.writesThrough) return;
    if (size === 4) arena.words[offset >> 2] = value;
    else if (size === 2) arena.halves[(offset ^ this.byteFlip) >> 1] = value;
    else arena.bytes[offset ^ this.byteFlip] = value;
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
    const { pages, bus, mmu } = this;
    const access = table === READ_TABLE ? 'load' : 'store';
    // A device's own fault tells the user more than an alignment fault would.
    if ((address & (size - 1)) !== 0 && !bus.portAt(mmu.peek(address)))
      this.requireAligned(address, size, access);
    const physical = this.translate(address, access);
    const [page, physicalPage] = [address >>> PAGE_BITS, physical >>> PAGE_BITS];
    let staysUnmapped = bus.hasPage(physicalPage);
    this.port = staysUnmapped ? bus.portAt(physical) : undefined;
    if (this.port) bus.checkAccess(this.port, address, size, access);
    else if (staysUnmapped && this.hasExactMap)
      throw new Faulted({ code: 'bad-address', access, address });
    const pageOffset =
      access === 'load' ? pages.offsetOf(physicalPage) : pages.offsetForWriting(physicalPage);
    for (const watcher of this.watchers) {
      if (!watcher.watches(page, access, physicalPage)) continue;
      staysUnmapped = true;
      watcher.accessing(address, size, access, physical);
    }
    if (!staysUnmapped) pages.map(table, page, physicalPage);
    else if (!this.port && access === 'store' && bus.hasPage(physicalPage))
      bus.noteStrayStore(physicalPage);
    const offset = pageOffset + (address & PAGE_MASK);
    if (!this.port) return offset;
    this.behindPort = offset;
    return AT_DEVICE;
  }
}
