import { type Arena, CALL_STACK_PAGE, PAGE_BITS, PAGE_SIZE, WRITE_TABLE } from './arena';
import { Faulted } from './fault';

/** The pages that have been touched, and the tables that let accesses reach them directly. */
export class Pages {
  /** Called before a page changes through the slow path. A new page holds zeros. */
  beforeWrite: ((page: number, isNew: boolean) => void) | undefined = undefined;
  private readonly frames = new Map<number, number>();
  private guestPages = 0;
  private readonly filledEntries = { read: new Set<number>(), write: new Set<number>() };

  constructor(
    private readonly arena: Arena,
    private readonly maxGuestPages: number,
  ) {}

  /** The page's offset in the arena, if it has been touched. */
  find(page: number): number | undefined {
    return this.frames.get(page);
  }

  /** The page's offset in the arena. The first touch allocates it. */
  frame(page: number): number {
    let frame = this.frames.get(page);
    if (frame !== undefined) return frame;
    if (page < CALL_STACK_PAGE) {
      if (this.guestPages >= this.maxGuestPages) throw new Faulted({ code: 'memory-limit' });
      this.guestPages++;
    }
    frame = this.arena.allocateFrame();
    this.frames.set(page, frame);
    return frame;
  }

  frameForWriting(page: number): number {
    const isNew = !this.frames.has(page);
    const frame = this.frame(page);
    this.beforeWrite?.(page, isNew);
    return frame;
  }

  /** The page's bytes, in the arena's own order. Valid until the next page is allocated. */
  contents(page: number): Uint8Array {
    const frame = this.frame(page);
    return this.arena.bytes.subarray(frame, frame + PAGE_SIZE);
  }

  /** Lets accesses through `table` skip the slow path. */
  map(table: number, page: number, physicalPage = page): void {
    const frame = this.frame(physicalPage);
    this.filledEntries[table === WRITE_TABLE ? 'write' : 'read'].add(table + page);
    this.arena.noteWritten(table + page);
    this.arena.set(table + page, frame - (page << PAGE_BITS) - 1);
  }

  /** Sends the next access to every page through the slow path. */
  unmapAll(): void {
    this.clear(this.filledEntries.read);
    this.writeProtectAll();
  }

  writeProtectAll(): void {
    this.clear(this.filledEntries.write);
  }

  private clear(entries: Set<number>): void {
    for (const entry of entries) this.arena.set(entry, 0);
    entries.clear();
  }
}
