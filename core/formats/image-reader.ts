import { IMAGE_ERRORS } from '../messages/image-messages';
import { ImageError, LARGEST_IMAGE } from './word-image';

export function parseWord(text: string, radix: number): number {
  const digits = (radix === 16 ? text.replace(/^0x/i, '') : text).replaceAll('_', '');
  const isValid =
    /^-?\w+$/.test(digits) &&
    Array.from(digits.replace('-', '')).every((digit) => parseInt(digit, 36) < radix);
  const value = parseInt(digits, radix);
  if (!isValid || Math.abs(value) >= 2 ** 32)
    throw new ImageError(IMAGE_ERRORS.notAWord(text, radix));
  return value;
}

export function fields(text: string): string[] {
  return text.split(/[\s,]+/).filter((field) => field !== '');
}

/** Gathers the words of an image, which a format may give in any order. */
export class ImageReader {
  /** The index of the next word. */
  position = 0;
  private first = Infinity;
  private end = 0;
  private readonly runs: { position: number; count: number; word: number }[] = [];

  constructor(readonly bigEndian: boolean) {}

  put(word: number, count = 1): void {
    this.runs.push({ position: this.position, count, word });
    this.first = Math.min(this.first, this.position);
    this.position += count;
    this.end = Math.max(this.end, this.position);
    if (4 * (this.end - this.first) > LARGEST_IMAGE)
      throw new ImageError(IMAGE_ERRORS.tooLarge(LARGEST_IMAGE));
  }

  /** The words from the lowest that was given. */
  finish(): Int32Array {
    const words = new Int32Array(Math.max(this.end - this.first, 0));
    for (const { position, count, word } of this.runs) {
      words.fill(word, position - this.first, position - this.first + count);
    }
    return words;
  }
}
