/** What the formats share in turning the values of a file into words. Everything throws `ImageError`. */
import { alignUp } from '../../base/numbers';
import { decode } from '../../isa/encoding';
import type { ImageLayout } from '../../options/image-formats';
import { IMAGE_ERRORS } from '../messages';
import { ImageError, LARGEST_IMAGE } from '../word-image';

export interface ImageSettings {
  endian: 'little' | 'big';
  /** Whether the user named the byte order, which then is not questioned. */
  isEndianChosen?: boolean;
  layout?: ImageLayout;
}

/** How many bytes one value of a file holds. */
export type ValueSize = 1 | 2 | 4;

const [FEWEST_JUDGED, WORDS_SAMPLED] = [5, 4096];
/** Code has few words that are no instruction, and with its bytes reversed it has many. */
const SUSPECT_SHARE = 0.15;

export function parseValue(text: string, radix: number, size: ValueSize = 4): number {
  const digits = digitsOf(text, radix);
  const isValid =
    /^-?\w+$/.test(digits) &&
    Array.from(digits.replace('-', '')).every((digit) => parseInt(digit, 36) < radix);
  const value = parseInt(digits, radix);
  if (!isValid || Math.abs(value) >= 2 ** (8 * size))
    throw new ImageError(IMAGE_ERRORS.notANumber(text, radix, 8 * size));
  return value;
}

function digitsOf(text: string, radix: number): string {
  return (radix === 16 ? text.replace(/^0x/i, '') : text).replaceAll('_', '');
}

export function fields(text: string): string[] {
  return text.split(/[\s,]+/).filter((field) => field !== '');
}

export function bytesOf(digits: string): number[] {
  return (digits.match(/../g) ?? []).map((pair) => parseInt(pair, 16));
}

/** For a format that does not state its width. Tools pad every value to it, if they pad at all. */
export function sizeOfValues(
  values: readonly string[],
  radix: number,
  layout: ImageLayout | undefined,
): ValueSize {
  if (layout !== undefined) return layout === 'bytes' ? 1 : 4;
  const widths = new Set(values.map((value) => digitsOf(value, radix).length * Math.log2(radix)));
  const [bits = 32] = widths;
  if (widths.size === 1 && values.length > 1 && bits === 8) return 1;
  // Words such as `add $v0, $zero, $zero` have four digits too, once their zeros are dropped.
  if (widths.size === 1 && bits === 16 && values.some((value) => value.startsWith('0'))) return 2;
  const areSmall = values.every((value) => Math.abs(parseValue(value, radix)) <= 0xff);
  if (areSmall && values.length >= 4 && !widths.has(32))
    throw new ImageError(IMAGE_ERRORS.bytesOrWords());
  return 4;
}

function wordsIn(bytes: Uint8Array, isBig: boolean): Int32Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return new Int32Array(bytes.length / 4).map((_, index) => view.getInt32(4 * index, !isBig));
}

/** Whether the bytes are plainly code in the other byte order, and not in this one. */
function looksReversed(bytes: Uint8Array, isBig: boolean): boolean {
  const sample = (order: boolean): Int32Array =>
    wordsIn(bytes.subarray(0, 4 * WORDS_SAMPLED), order).filter((word) => word !== 0);
  const straysIn = (words: Int32Array): number => words.filter((word) => !decode(word)).length;
  const words = sample(isBig);
  const strays = straysIn(words);
  return (
    words.length >= FEWEST_JUDGED &&
    strays > SUSPECT_SHARE * words.length &&
    strays > 4 * straysIn(sample(!isBig))
  );
}

/** The words that bytes make in the machine's memory. */
export function wordsInMemory(bytes: Uint8Array, settings: ImageSettings): Int32Array {
  const { endian, isEndianChosen } = settings;
  const isBig = endian === 'big';
  if (!isEndianChosen && looksReversed(bytes, isBig))
    throw new ImageError(IMAGE_ERRORS.unclearByteOrder(isBig ? 'little' : 'big', endian));
  return wordsIn(bytes, isBig);
}

/** For bytes that a format's usual writer puts in a fixed order, and other tools in the order of memory. */
export function wordsInFixedOrder(
  bytes: Uint8Array,
  isBig: boolean,
  settings: ImageSettings,
): Int32Array {
  if (settings.layout === 'bytes') return wordsInMemory(bytes, settings);
  if (settings.layout === undefined && looksReversed(bytes, isBig))
    throw new ImageError(IMAGE_ERRORS.unclearWordOrder('bytes', 'byte-addressed-words'));
  return wordsIn(bytes, settings.layout === 'reversed-words' ? !isBig : isBig);
}

/** For words that are written as numbers. A tool that knows no byte order may have reversed them. */
export function wordsAsWritten(bytes: Uint8Array, { layout }: ImageSettings): Int32Array {
  if (layout === undefined && looksReversed(bytes, true))
    throw new ImageError(IMAGE_ERRORS.unclearWordOrder('reversed-words', 'words'));
  return wordsIn(bytes, layout !== 'reversed-words');
}

/** Gathers the values of an image, which a format may give in any order. */
export class ImageReader {
  /** The index of the next value. */
  position = 0;
  private first = Infinity;
  private end = 0;
  private readonly runs: { position: number; count: number; value: number }[] = [];

  /** A ROM's addresses count from its own start, so a gap before its first value is part of it. */
  constructor(
    readonly size: ValueSize,
    { isRom = false } = {},
  ) {
    if (isRom) this.first = 0;
  }

  put(value: number, count = 1): void {
    this.runs.push({ position: this.position, count, value });
    this.first = Math.min(this.first, this.position);
    this.position += count;
    this.end = Math.max(this.end, this.position);
    if (this.size * (this.end - this.first) > LARGEST_IMAGE)
      throw new ImageError(IMAGE_ERRORS.tooSpread(LARGEST_IMAGE));
  }

  /** Refuses an image whose sections have not been linked, and so lie on one another. */
  requireNoOverlap(): void {
    const runs = this.runs.toSorted((a, b) => a.position - b.position);
    const twice = runs.find(({ position }, index) => position === runs[index - 1]?.position);
    if (twice) throw new ImageError(IMAGE_ERRORS.overlap(twice.position));
  }

  /** From the word that holds the lowest value. A last word that is cut short ends in zeros. */
  bytes(isBig: boolean): Uint8Array {
    const { size, runs } = this;
    const start = runs.length === 0 ? 0 : 4 * Math.floor((size * this.first) / 4);
    const bytes = new Uint8Array(alignUp(size * this.end - start, 4));
    for (const { position, count, value } of runs) {
      for (let index = 0; index < size * count; index++) {
        const lane = isBig ? size - 1 - (index % size) : index % size;
        bytes[size * position - start + index] = value >>> (8 * lane);
      }
    }
    return bytes;
  }

  words(settings: ImageSettings): Int32Array {
    return this.size === 4
      ? wordsAsWritten(this.bytes(true), settings)
      : wordsInMemory(this.bytes(settings.endian === 'big'), settings);
  }
}
