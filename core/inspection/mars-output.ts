/** Registers and memory as MARS's command line prints and dumps them, since scripts read that. */
import { hex, hexDigits } from '../base/numbers';
import { MARS } from '../isa/dialects';
import { disassemble } from '../isa/disassembly';
import { RegisterId } from '../isa/register-use';
import { findRegister } from '../isa/registers';
import { encodeImage, encodeLines } from '../loaders/images';
import type { WordImage } from '../loaders/word-image';
import { PAGE_BITS } from '../machine/arena';
import type { Machine } from '../machine/machine';
import { javaDouble, javaSingle } from '../machine/services/float-spelling';
import type { AddressRange } from '../options/memory-maps';
import { segmentAt } from '../program/segments';

export type MarsRadix = 'hex' | 'dec' | 'ascii';

const ESCAPES: Partial<Record<number, string>> = {
  0: '\\0',
  8: '\\b',
  9: '\\t',
  10: '\\n',
  11: '\\v',
  12: '\\f',
  13: '\\r',
};

function ascii(word: number): string {
  const character = (byte: number): string =>
    ESCAPES[byte] ?? (byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '.');
  return [24, 16, 8, 0].map((shift) => character((word >>> shift) & 0xff).padStart(3)).join('');
}

const SPELLINGS: Record<MarsRadix, (word: number) => string> = { hex, dec: String, ascii };

export function isMarsRegister(name: string): boolean {
  return name === name.toLowerCase() && ((findRegister(name)?.dialects ?? 0) & MARS) !== 0;
}

/** An even floating-point register is followed by its pair's double. */
export function registerValues({ arena }: Machine, name: string, radix: MarsRadix): string[] {
  const { bank, number = 0 } = findRegister(name) ?? {};
  if (bank !== 'float') return [SPELLINGS[radix](arena.get(number))];
  const [low, high] = [arena.get(RegisterId.fpr + number), arena.get(RegisterId.fpr + number + 1)];
  const both = {
    hex: [hex(low), hex(high) + hexDigits(low)],
    dec: [javaSingle(arena.singles[number] ?? 0), javaDouble(arena.doubles[number >> 1] ?? 0)],
    ascii: [ascii(low), ascii(high) + ascii(low)],
  };
  return both[radix].slice(0, number % 2 === 0 ? 2 : 1);
}

/** Four words a line. The range includes its end. */
export function* memoryLines(
  machine: Machine,
  { start, end }: AddressRange,
  radix: MarsRadix,
  isBrief: boolean,
): Generator<string> {
  const { mmu, memory, space } = machine;
  const cell = (address: number): string => {
    const isText = address >= space.map.sections.text && address < space.map.extern;
    const exists = isText || mmu.hasMemoryAt(address);
    return exists
      ? SPELLINGS[radix](memory.peekWords(address, 1)[0] ?? 0)
      : `Invalid address: ${address | 0}`;
  };
  for (let first = start; first <= end; first += 16) {
    const addresses = [0, 4, 8, 12]
      .map((offset) => first + offset)
      .filter((address) => address <= end);
    yield (
      (isBrief ? '' : `Mem[${hex(first)}]\t`) +
      addresses.map((address) => `${cell(address)}\t`).join('')
    );
  }
}

/** A dump stops at the first word that is neither an instruction nor in a page that has been used. */
export function dumpedWords(machine: Machine, part: '.text' | '.data' | AddressRange): WordImage {
  const { space, pages, memory } = machine;
  const { sections, usable } = space.map;
  const dataEnd =
    usable.find((range) => range.start <= sections.data && range.end > sections.data)?.end ?? 0;
  const textEnd = sections.ktext;
  const whole = {
    '.text': { start: sections.text, end: textEnd },
    '.data': { start: sections.data, end: dataEnd },
  };
  const { start, end } = typeof part === 'string' ? whole[part] : part;
  const isCode = part === '.text' || segmentAt(space.code, start) !== undefined;
  const exists = (address: number): boolean =>
    isCode ? space.holdsInstruction(address) : pages.find(address >>> PAGE_BITS) !== undefined;
  let count = 0;
  while (start + 4 * count < end && exists(start + 4 * count)) count++;
  return { address: start, words: memory.peekWords(start, count), bigEndian: false };
}

function windowLines({ address, words }: WordImage, machine: Machine): string[] {
  if (machine.space.holdsInstruction(address)) {
    const row = (word: number, index: number): string =>
      `${hex(address + 4 * index)}  ${hex(word)}  ${disassemble(word, address + 4 * index) ?? ''}`;
    return [' Address    Code        Basic', '', ...Array.from(words, row)];
  }
  return Array.from({ length: words.length >> 3 }, (_, row) => {
    const cells = Array.from(words.subarray(8 * row, 8 * row + 8), (word) => `${hex(word)} `);
    return `${hex(address + 32 * row)}    ${cells.join('')}`;
  });
}

export const MARS_DUMP_FORMATS = new Map<
  string,
  (image: WordImage, machine: Machine) => Uint8Array
>([
  ['HexText', (image) => encodeImage(image, 'hex')],
  ['BinaryText', (image) => encodeImage(image, 'bintext')],
  ['Binary', (image) => encodeImage(image, 'bin')],
  ['HEX', (image) => encodeImage({ ...image, address: 0 }, 'ihex')],
  ['AsciiText', ({ words }) => encodeLines(Array.from(words, ascii))],
  ['SegmentWindow', (image, machine) => encodeLines(windowLines(image, machine))],
]);
