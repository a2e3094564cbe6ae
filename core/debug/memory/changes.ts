/** Tells which bytes the program's last move changed, by keeping copies of some pages. */
import { peekBytes } from '../../inspection/value-text';
import type { Inspected } from '../../inspection/variable';
import { SP } from '../../isa/registers';
import { PAGE_BITS, PAGE_SIZE } from '../../machine/arena';
import { holdsCode } from '../../options/memory-maps';

/** Every step makes the copies, so their number is limited. */
const RECENT_PAGES = 16;
const STATIC_PAGES = 64;

function pageOf(address: number): number {
  return address - (address % PAGE_SIZE);
}

export class MemoryChanges {
  private earlier = new Map<number, Uint8Array>();
  /** The pages that were looked at, the latest last. */
  private readonly recent = new Set<number>();
  private readonly staticPages: number[];

  constructor(private readonly inspected: Inspected) {
    const { program, space } = inspected.machine;
    const starts = [
      space.map.sections.data,
      ...program.symbols.dataLabels.map(({ address }) => address),
    ];
    const rest = program.segments
      .filter(({ section }) => !holdsCode(section))
      .flatMap(({ address, size }) =>
        Array.from({ length: Math.min(Math.ceil(size / PAGE_SIZE) + 1, STATIC_PAGES) }, (_, page) =>
          Math.min(address + page * PAGE_SIZE, address + size),
        ),
      );
    this.staticPages = [...new Set([...starts, ...rest].map(pageOf))].slice(0, STATIC_PAGES);
    this.remember();
  }

  /** Call before the program moves. */
  remember(): void {
    const { machine } = this.inspected;
    const stackPointer = machine.register(SP);
    const nearby = [stackPointer, stackPointer - PAGE_SIZE, machine.space.heapStart];
    const pages = new Set([
      ...this.staticPages,
      ...nearby.map((address) => pageOf(address >>> 0)),
      ...this.recent,
    ]);
    this.earlier = new Map(Array.from(pages, (page) => [page, this.copyOf(page)]));
  }

  /** Whether any of the bytes has changed. From now on their page is among those that are copied. */
  includes(address: number, size: number): boolean {
    this.noteLook(pageOf(address));
    for (let at = address; at < address + size; at++) {
      const earlier = this.earlier.get(pageOf(at))?.[at % PAGE_SIZE];
      if (earlier === undefined) continue;
      if (earlier !== (this.inspected.machine.memory.peekByte(at) ?? earlier)) return true;
    }
    return false;
  }

  private noteLook(page: number): void {
    this.recent.delete(page);
    this.recent.add(page);
    const [oldest = page] = this.recent;
    if (this.recent.size > RECENT_PAGES) this.recent.delete(oldest);
  }

  private copyOf(page: number): Uint8Array {
    const { memory, mmu, bus } = this.inspected.machine;
    // Only the slow way reads the registers of devices.
    if (bus.hasPage(mmu.peek(page) >>> PAGE_BITS))
      return peekBytes(this.inspected, page, PAGE_SIZE);
    const words = memory.peekWords(page, PAGE_SIZE / 4);
    const view = new DataView(words.buffer);
    if (memory.bigEndian) words.forEach((word, index) => view.setInt32(4 * index, word));
    return new Uint8Array(words.buffer);
  }
}
