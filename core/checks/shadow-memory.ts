import { SP } from '../isa/registers';
import { PAGE_BITS, PAGE_MASK, PAGE_SIZE, Slot } from '../machine/arena';
import type { Machine } from '../machine/machine';
import type { AddressRange } from '../options/memory-maps';
import { segmentAt } from '../program/segments';

/**
 * Whether a value is defined, or where it lies if nothing has set it. A higher mark is an index
 * into the origins that `ValueChecks` keeps.
 */
export const Mark = { defined: 0, freshStack: 1, freshHeap: 2 } as const;

/** A mark for each byte of memory. A page's marks are made when it is first used. */
export class ShadowMemory {
  private readonly pages = new Map<number, Uint16Array>();
  private recent: Uint16Array = new Uint16Array(0);
  private recentNumber = -1;
  private stack: AddressRange;
  private heapStart: number;

  constructor(private readonly machine: Machine) {
    const { stack, heapStart, map } = machine.space;
    // In a small memory map the stack has no room of its own.
    this.stack = { start: stack.start, end: map.shortAddresses ? 0 : machine.register(SP) >>> 0 };
    this.heapStart = heapStart;
  }

  /**
   * A value counts as defined if its first or last byte is, as with a short string copied by words.
   */
  read(address: number, size: number): number {
    const page = this.pageAt(address);
    const offset = address & PAGE_MASK;
    return page[offset + size - 1] === Mark.defined ? Mark.defined : (page[offset] ?? Mark.defined);
  }

  write(address: number, size: number, mark: number): void {
    for (let done = 0; done < size;) {
      const page = this.pageAt(address + done);
      for (let offset = (address + done) & PAGE_MASK; offset < PAGE_SIZE && done < size; done++)
        page[offset++] = mark;
    }
  }

  /**
   * Marks a new heap allocation as unset. Any pages after its first are marked when they are made.
   */
  allocated(start: number, end: number): void {
    this.pages
      .get(start >>> PAGE_BITS)
      ?.fill(Mark.freshHeap, start & PAGE_MASK, end - start + (start & PAGE_MASK));
  }

  /** Memory that the heap gains later will still start unset. */
  markAllDefined(): void {
    this.pages.clear();
    this.recentNumber = -1;
    this.stack = { start: 0, end: 0 };
    this.heapStart = this.heapEnd;
  }

  private get heapEnd(): number {
    return this.machine.arena.get(Slot.heapBreak) >>> 0;
  }

  private pageAt(address: number): Uint16Array {
    const number = address >>> PAGE_BITS;
    if (number === this.recentNumber) return this.recent;
    this.recent = this.pages.get(number) ?? this.addPage(number);
    this.recentNumber = number;
    return this.recent;
  }

  private addPage(number: number): Uint16Array {
    const page = new Uint16Array(PAGE_SIZE);
    const first = number * PAGE_SIZE;
    const fill = (mark: number, start: number, end: number): void =>
      void page.fill(mark, Math.max(start - first, 0), Math.max(end - first, 0));
    if (!segmentAt(this.machine.program.segments, first))
      fill(Mark.freshStack, this.stack.start, this.stack.end);
    fill(Mark.freshHeap, this.heapStart, this.heapEnd);
    this.pages.set(number, page);
    return page;
  }
}
