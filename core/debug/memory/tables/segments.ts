/** The parts of memory that a program uses, each small enough to scroll through. */
import { msg, type Text } from '../../../base/message';
import { alignUp } from '../../../base/numbers';
import { SP } from '../../../isa/registers';
import { PAGE_BITS, PAGE_SIZE, Slot } from '../../../machine/arena';
import type { Machine } from '../../../machine/machine';
import { type AddressRange, holdsCode } from '../../../options/memory-maps';

export interface MemorySegment extends AddressRange {
  id: string;
  name: Text;
  holdsCode?: boolean;
}

/** Segments begin and end at multiples of this, which every length of row divides. */
const ALIGNMENT = 32;
const LEAST_SIZE = 256;
/** A section's pieces that are further apart than this are segments of their own. */
const LARGEST_GAP = 0x4000;
/** How much memory surrounds `$gp`, or an address that lies in no segment. */
const NEIGHBOURHOOD = 0x10000;

function alignDown(address: number, alignment: number): number {
  return address - (address % alignment);
}

function isTouched({ pages, mmu }: Machine, address: number): boolean {
  const exists = address >= 0 && address < 2 ** 32;
  return exists && pages.find(mmu.peek(address) >>> PAGE_BITS) !== undefined;
}

function sectionSegments({ program, space }: Machine): MemorySegment[] {
  const segments: MemorySegment[] = [];
  const usual = { section: 'data', address: space.map.sections.data, size: 0 } as const;
  const pieces = [usual, ...program.segments.filter(({ size }) => size > 0)];
  for (const { section, address, size } of pieces.toSorted((a, b) => a.address - b.address)) {
    const name = `.${section}`;
    const last = segments.findLast((each) => each.name === name);
    if (last && address - last.end <= LARGEST_GAP) last.end = Math.max(last.end, address + size);
    else
      segments.push({
        id: `${section}-${address}`,
        name,
        holdsCode: holdsCode(section),
        start: address,
        end: address + size,
      });
  }
  return segments.map((segment) =>
    segments.some((other) => other !== segment && other.name === segment.name)
      ? {
          ...segment,
          name: msg('{name} at {address:hex}', { name: segment.name, address: segment.start }),
        }
      : segment,
  );
}

function stackSegment(machine: Machine): MemorySegment {
  const { stack } = machine.space;
  const isInStack = (address: number): boolean => address >= stack.start && address < stack.end;
  const pointers = [machine.initialStackPointer, machine.register(SP) >>> 0].filter(isInStack);
  const lowest = Math.min(stack.end, ...pointers);
  let start = Math.max(lowest - LEAST_SIZE, stack.start);
  // What calls that have returned left behind is still there to see.
  for (
    let page = alignDown(lowest, PAGE_SIZE) - PAGE_SIZE;
    isInStack(page) && isTouched(machine, page);
    page -= PAGE_SIZE
  )
    start = page;
  return { id: 'stack', name: msg('Stack'), start, end: stack.end };
}

/** The usual place of devices, and that of any device in use that lies far from there. */
function deviceSegments({ space, bus }: Machine): MemorySegment[] {
  const offsets = [...bus.used].flatMap(({ registers }) => registers.map(({ offset }) => offset));
  const starts = new Set([0, ...offsets.map((offset) => alignDown(offset, LEAST_SIZE))]);
  return Array.from(starts, (offset) => {
    const address = space.map.devices + offset;
    const name = offset === 0 ? msg('Devices') : msg('Devices at {address:hex}', { address });
    return { id: `devices-${offset}`, name, start: address, end: address + LEAST_SIZE };
  });
}

/** Games draw around `$gp`, without declaring anything there. */
function globalSegments(machine: Machine, others: readonly MemorySegment[]): MemorySegment[] {
  const { globalPointer, shortAddresses } = machine.space.map;
  const first = alignDown(globalPointer, shortAddresses ? PAGE_SIZE : NEIGHBOURHOOD);
  const used = Array.from(
    { length: shortAddresses ? 1 : NEIGHBOURHOOD / PAGE_SIZE },
    (_, page) => first + page * PAGE_SIZE,
  )
    .filter((page) => isTouched(machine, page))
    .filter((page) => !others.some(({ start, end }) => start < page + PAGE_SIZE && end > page));
  if (used.length === 0) return [];
  return [
    {
      id: 'global',
      name: msg('Around $gp'),
      start: Math.min(...used),
      end: Math.max(...used) + PAGE_SIZE,
    },
  ];
}

/** Programs also use the memory past what they declare or allocate, up to the next segment. */
function endOfUse(machine: Machine, { end }: AddressRange, limit: number): number {
  let used = end;
  for (
    let page = alignUp(end, PAGE_SIZE);
    page < limit && isTouched(machine, page);
    page += PAGE_SIZE
  )
    used = page + PAGE_SIZE;
  // Within the last page of what is declared, only a word that is not zero shows a use.
  const from = alignUp(used, 4);
  const rest = machine.memory.peekWords(
    from,
    Math.max(Math.min(alignUp(from, PAGE_SIZE), limit) - from, 0) >> 2,
  );
  const last = rest.findLastIndex((word) => word !== 0);
  return last < 0 ? used : from + 4 * last + 4;
}

/** In order of address, and then the neighbourhood of `elsewhere`. */
export function segmentsOf(machine: Machine, elsewhere: number | undefined): MemorySegment[] {
  const { heapStart } = machine.space;
  const known = [
    ...sectionSegments(machine),
    {
      id: 'heap',
      name: msg('Heap'),
      start: heapStart,
      end: machine.arena.get(Slot.heapBreak) >>> 0,
    },
    stackSegment(machine),
    ...deviceSegments(machine),
  ];
  const all = [...known, ...globalSegments(machine, known)].toSorted((a, b) => a.start - b.start);
  const segments = all.map((segment: MemorySegment, index): MemorySegment => {
    const limit = all[index + 1]?.start ?? 2 ** 32;
    const end = segment.holdsCode
      ? segment.end
      : Math.max(endOfUse(machine, segment, limit), segment.start + LEAST_SIZE);
    const start = alignDown(segment.start, ALIGNMENT);
    return { ...segment, start, end: Math.min(alignUp(end, ALIGNMENT), 2 ** 32) };
  });
  if (elsewhere === undefined) return segments;
  const start = Math.max(alignDown(elsewhere, ALIGNMENT) - NEIGHBOURHOOD / 2, 0);
  const name = msg('Around {address:hex}', { address: elsewhere });
  return [
    ...segments,
    { id: 'elsewhere', name, start, end: Math.min(start + NEIGHBOURHOOD, 2 ** 32) },
  ];
}
