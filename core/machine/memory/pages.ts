import { type Arena, CALL_STACK_PAGE, PAGE_BITS, PAGE_SIZE, WRITE_TABLE } from '../arena';
import { Faulted } from '../fault';

/** The pages that have been touched, and the tables that let accesses reach them directly. */
export class Pages {
  /** Called before a page changes through the slow path. A new page holds zeros. */
  beforeWrite: ((page: number, isNew: boolean) => void) | undefined = undefined;
  private readonly offsets = new Map<number, number>();
  private guestPages = 0;
  private readonly filledEntries = { read: new Set<number>(), write: new Set<number>() };

  constructor(
    private readonly arena: Arena,
    private readonly maxGuestPages: number,
  ) {}

  /** The page's offset in the arena, if it has been touched. */
  find(page: number): number | undefined {
    return this.offsets.get(page);
  }

  /** The page's offset in the arena. The first touch allocates it. */
  offsetOf(page: number): number {
    let pageOffset = this.offsets.get(page);
    if (pageOffset !== undefined) return pageOffset;
    if (page < CALL_STACK_PAGE) {
      if (this.guestPages >= this.maxGuestPages) throw new Faulted({ code: 'memory-limit' });
      this.guestPages++;
    }
    pageOffset = this.arena.allocatePage();
    this.offsets.set(page, pageOffset);
    return pageOffset;
  }

  /** Like `offsetOf`, and calls `beforeWrite`. */
  offsetForWriting(page: number): number {
    const isNew = !this.offsets.has(page);
    const pageOffset = this.offsetOf(page);
    this.beforeWrite?.(page, isNew);
    return pageOffset;
  }

  /** The page's bytes, in the arena's own order. Valid until the next page is allocated. */
  contents(page: number): Uint8Array {
    const pageOffset = this.offsetOf(page);
    return this.arena.bytes.subarray(pageOffset, pageOffset + PAGE_SIZE);
  }

  /** Fills the page's entry in `table`, so that accesses skip the slow path. */
  map(table: number, page: number, physicalPage = page): void {
    const pageOffset = this.offsetOf(physicalPage);
    this.filledEntries[table === WRITE_TABLE ? 'write' : 'read'].add(table + page);
    this.arena.noteWritten(table + page);
    this.arena.set(table + page, pageOffset - (page << PAGE_BITS) - 1);
  }

  /** Sends the next access to every page through the slow path. */
  unmapAll(): void {
    this.clear(this.filledEntries.read);
    this.writeProtectAll();
  }

  /** Sends the next store to every page through the slow path. */
  writeProtectAll(): void {
    this.clear(this.filledEntries.write);
  }

  private clear(entries: Set<number>): void {
    for (const entry of entries) this.arena.set(entry, 0);
    entries.clear();
  }
}
