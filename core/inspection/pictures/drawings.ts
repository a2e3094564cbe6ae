/** Finds what a program has stored after each address at which a display may begin. */
import { PAGE_BITS, PAGE_SIZE, Slot } from '../../machine/arena';
import { baseAddresses } from '../../machine/devices/display';
import type { Machine } from '../../machine/machine';
import { segmentAt, wordAt } from '../../program/segments';
import { looksLikeColour } from './colours';

/** MARS's largest display has 1024 × 1024 units. */
const MOST_WORDS = 2 ** 20;
export const PAGE_WORDS = PAGE_SIZE / 4;
/** Fewer colours than this may be variables that lie before a picture. */
const FEWEST_OWN_COLOURS = 16;

export interface Drawing {
  /** The name of the base. */
  base: string;
  address: number;
  /** From the base to the last word that changed. Words that did not change are 0. */
  words: Int32Array;
  /** How many of the words are not 0, and how many look like colours. */
  stored: number;
  colours: number;
  /** How many words the program has declared or allocated at the base. */
  reserved: number;
  /** How many words lie in unreserved pages that it has touched, which shows a clearing to black. */
  touched: number;
}

/** Whether it lies in memory that was set aside, as an array does. MARS's display needs none. */
export function isReserved({ words, reserved }: Drawing): boolean {
  return reserved > 0 && words.length <= 2 * reserved;
}

function reservedWords({ program, space, arena }: Machine, address: number): number {
  if (address === space.heapStart) return ((arena.get(Slot.heapBreak) >>> 0) - address) >> 2;
  const sizes = program.symbols.dataLabels
    .filter((label) => label.address === address)
    .map(({ data }) => data?.size ?? 0);
  const size = Math.max(0, ...sizes) || (segmentAt(program.segments, address)?.size ?? 0);
  return Math.ceil(size / 4);
}

/** How many words from an address lie in touched pages: with no break, and up to the last one. */
function touchedWords(
  { pages, program }: Machine,
  address: number,
  most: number,
): [number, number] {
  let [unbroken, all] = [0, 0];
  for (let done = 0; done < most; done += PAGE_WORDS) {
    if (pages.find((address + 4 * done) >>> PAGE_BITS) === undefined) continue;
    all = Math.min(done + PAGE_WORDS, most);
    if (unbroken === done && !segmentAt(program.segments, address + 4 * done)) unbroken = all;
  }
  return [unbroken, all];
}

/** Makes 0 of the words that still hold what the program was loaded with. */
function eraseInitialData({ program, memory }: Machine, address: number, words: Int32Array): void {
  const { segments } = program;
  for (const segment of segments) {
    const first = Math.max(0, (segment.address - address) >> 2);
    const end = Math.min(words.length, (segment.address + segment.bytes.length - address) / 4);
    for (let index = first; segment.address < address + 4 * words.length && index < end; index++) {
      const word = words[index];
      if (word && word === wordAt(segments, address + 4 * index, memory.bigEndian))
        words[index] = 0;
    }
  }
}

function drawingAt(machine: Machine, base: string, address: number, most: number): Drawing {
  const [touched, length] = touchedWords(machine, address, Math.min(most, MOST_WORDS));
  const words = machine.memory.peekWords(address, length);
  eraseInitialData(machine, address, words);
  let [stored, colours, end, last, isColour] = [0, 0, 0, 0, false];
  for (let index = 0; index < length; index++) {
    const word = words[index];
    if (!word) continue;
    // An address in the code has the form of a colour.
    if (word !== last) isColour = looksLikeColour(word) && !machine.space.holdsInstruction(word);
    last = word;
    stored++;
    if (isColour) colours++;
    end = index + 1;
  }
  const reserved = reservedWords(machine, address);
  return { base, address, words: words.subarray(0, end), stored, colours, reserved, touched };
}

/** A large picture runs on over the next base, as one of 128 × 128 units at `$gp` does. */
function runsInto(before: Drawing, after: Drawing, constants: () => ReadonlySet<number>): boolean {
  if (after.colours < FEWEST_OWN_COLOURS) return false;
  const room = (after.address - before.address) / 4;
  const gap = room - before.words.length + after.words.findIndex((word) => word !== 0);
  const isNamed = ({ address }: Drawing): boolean => constants().has(address);
  if (!isNamed(before)) return false;
  if (!isNamed(after) && after.reserved === 0) return true;
  return before.colours >= FEWEST_OWN_COLOURS
    ? gap < room / 2
    : before.reserved === 0 && gap < 2 * room;
}

/** One for each of MARS's bases in data memory, in order of address. */
export function drawingsIn(machine: Machine, constants: () => ReadonlySet<number>): Drawing[] {
  const { map } = machine.space;
  const bases = Object.entries(baseAddresses(map))
    .filter(([, address]) => address !== map.devices)
    .sort(([, a], [, b]) => a - b);
  const drawings: Drawing[] = [];
  let end = map.heapEnd;
  for (const [base, address] of bases.toReversed()) {
    const [next] = drawings;
    const own = drawingAt(machine, base, address, ((next?.address ?? end) - address) / 4);
    const isJoined = next && runsInto(own, next, constants);
    if (next && !isJoined) end = next.address;
    drawings.unshift(isJoined ? drawingAt(machine, base, address, (end - address) / 4) : own);
  }
  return drawings;
}
