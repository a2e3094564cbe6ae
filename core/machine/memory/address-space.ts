import { alignUp, MEGABYTE } from '../../base/numbers';
import { processorOf } from '../../isa/processors';
import {
  type AddressRange,
  holdsCode,
  MEMORY_MAPS,
  type MemoryMap,
} from '../../options/memory-maps';
import type { Program } from '../../program/program';
import { codeSegments, type Segment, segmentAt } from '../../program/segments';
import { type Arena, PAGE_BITS, PAGE_MASK, PAGE_SIZE, SEPARATE_CODE_PAGE, Slot } from '../arena';
import type { Access, Fault } from '../fault';

/** How far below the stack an access still counts as the stack's overflowing. */
const STACK_GUARD = 16 * MEGABYTE;

function touchesPage({ start, end }: AddressRange, address: number): boolean {
  const pageStart = address - (address & PAGE_MASK);
  return start < pageStart + PAGE_SIZE && end > pageStart;
}

function rangeOf({ address, size }: Segment): AddressRange {
  return { start: address, end: address + size };
}

/** Says what a program may do where. Loads and stores are allowed or refused by the page. */
export class AddressSpace {
  readonly map: MemoryMap;
  readonly code: readonly Segment[];
  /**
   * Where the heap starts: at its usual address, or after any static data that reaches beyond that.
   */
  readonly heapStart: number;
  /** The address after the last instruction of the text. Arriving there is a normal exit. */
  readonly textEnd: number;
  readonly stack: AddressRange;
  private readonly data: AddressRange[];
  private readonly text: AddressRange[];
  private readonly writableText: boolean;

  constructor(
    { options, segments, entry }: Program,
    private readonly arena: Arena,
  ) {
    const map = MEMORY_MAPS[options.memory];
    const staticData = segments.filter(({ section }) => !holdsCode(section)).map(rangeOf);
    this.map = map;
    this.code = codeSegments(segments);
    this.heapStart = staticData.reduce(
      (heap, { start, end }) => (start <= heap && end > heap ? alignUp(end, 8) : heap),
      map.heap,
    );
    const lastText = this.code.findLast(({ section }) => section === 'text');
    this.textEnd = lastText ? alignUp(rangeOf(lastText).end, 4) : entry;
    const stackStart = Math.max(map.stackEnd - options.maxStack * MEGABYTE, map.heap);
    this.stack = { start: stackStart, end: map.stackEnd };
    const { hasExactMap } = processorOf(options);
    const exact = [...map.usable.slice(0, 1), { start: map.devices, end: map.devices + 1 }];
    this.data = [...(hasExactMap ? exact : map.usable), this.stack, ...staticData];
    this.text = map.separateCode || hasExactMap ? [] : this.code.map(rangeOf);
    this.writableText = options.writableText;
  }

  /** The fault that an access would cause, if any. */
  faultAt(address: number, access: Access): Fault | undefined {
    const heap = { start: this.heapStart, end: this.arena.get(Slot.heapBreak) >>> 0 };
    const reaches = (range: AddressRange): boolean => touchesPage(range, address);
    if (this.data.some(reaches) || reaches(heap)) return undefined;
    if (this.text.some(reaches)) {
      return access === 'load' || this.writableText
        ? undefined
        : { code: 'write-to-text', address };
    }
    const isBelowStack = address < this.stack.start && address >= this.stack.start - STACK_GUARD;
    return isBelowStack
      ? { code: 'stack-overflow', address }
      : { code: 'bad-address', access, address };
  }

  /** Whether the program, as it was loaded, has code at an address. */
  holdsInstruction(address: number): boolean {
    return address % 4 === 0 && segmentAt(this.code, address) !== undefined;
  }

  /** Whether a program that arrives here has run off the end of its text. */
  isEndOfText(address: number): boolean {
    return address === this.textEnd || segmentAt(this.code, address - 4)?.section === 'text';
  }

  /** The page that the instruction at a physical address is fetched from. */
  codePage(address: number): number {
    return (address >>> PAGE_BITS) + (this.map.separateCode ? SEPARATE_CODE_PAGE : 0);
  }
}
