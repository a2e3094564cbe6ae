/** Writing a program as a memory image, and reading one back. */
import { decodeAscii } from '../base/encoding/encodings';
import { alignUp } from '../base/numbers';
import { decode } from '../isa/encoding';
import { IMAGE_FORMATS, type ImageFormat, type OutputFormat } from '../options/image-formats';
import { holdsCode, type SectionName } from '../options/memory-maps';
import type { Program } from '../program/program';
import { type ImageSettings, wordsInMemory } from './formats/image-reader';
import { TEXT_FORMATS } from './formats/text-formats';
import { withoutComments } from './formats/verilog';
import { listing } from './listing';
import { IMAGE_ERRORS } from './messages';
import { ImageError, sectionImage, type WordImage } from './word-image';

/** MARS dumps data in whole blocks of this many words. */
const MARS_BLOCK = 1024;
/** Text may have a few words of data among its instructions. */
const CODE_SHARE = 0.8;
const MARS_FORMATS: readonly OutputFormat[] = ['hex', 'bintext', 'bin', 'ihex'];

function padded(image: WordImage): WordImage {
  const words = new Int32Array(alignUp(image.words.length, MARS_BLOCK));
  words.set(image.words);
  return { ...image, words };
}

export function encodeLines(lines: readonly string[]): Uint8Array {
  return new TextEncoder().encode(lines.map((line) => `${line}\n`).join(''));
}

/** A listing covers every section. Throws `ImageError`. */
export function writeImage(
  program: Program,
  section: SectionName | 'boot',
  format: OutputFormat,
): Uint8Array {
  if (format === 'listing') return encodeLines(listing(program));
  const exact = sectionImage(program, section);
  const isData = section !== 'boot' && !holdsCode(section);
  return encodeImage(isData && MARS_FORMATS.includes(format) ? padded(exact) : exact, format);
}

export function encodeImage(image: WordImage, format: ImageFormat): Uint8Array {
  if (format !== 'bin') return encodeLines(TEXT_FORMATS[format].write(image));
  const view = new DataView(new ArrayBuffer(4 * image.words.length));
  image.words.forEach((word, index) => view.setInt32(4 * index, word, !image.bigEndian));
  return new Uint8Array(view.buffer);
}

function textImageFormat(text: string): ImageFormat | undefined {
  const contents = withoutComments(text);
  return IMAGE_FORMATS.find(
    (each) => each !== 'bin' && TEXT_FORMATS[each].signature.test(contents),
  );
}

/** Whether a text is a dump in `hex` or `bintext`, rather than a few numbers that a program printed. */
export function isPlainDump(text: string): boolean {
  const lines = text.split('\n').slice(0, -1);
  if (lines.length < 2 || !lines.every((line) => /^([\da-f]{8}|[01]{32})$/.test(line)))
    return false;
  const words = lines.map((line) => parseInt(line, line.length === 8 ? 16 : 2) | 0);
  const instructions = words.filter((word) => decode(word));
  const isCode =
    instructions.length > CODE_SHARE * words.length && instructions.some((word) => word >>> 26 > 1);
  return isCode || words.length >= MARS_BLOCK;
}

/** Files that hold a program, in a form that HiLo does not read. */
const OTHER_FORMATS = { 'an ELF file': /^\x7fELF/, 'Motorola S-records': /^S[0-3][\dA-F]{8,}\s/ };

/** The format of a file that is an image, or undefined for one that is not. Throws `ImageError`. */
export function detectImageFormat(name: string, bytes: Uint8Array): ImageFormat | undefined {
  const text = decodeAscii(bytes);
  const start = String.fromCharCode(...bytes.subarray(0, 600));
  const [other] = Object.entries(OTHER_FORMATS).find(([, sign]) => sign.test(start)) ?? [];
  if (other !== undefined) throw new ImageError(IMAGE_ERRORS.otherFormat(name, other));
  // People call a text of binary digits `.bin` too.
  const format = text.includes('\0') ? 'bin' : textImageFormat(text);
  return format ?? (/\.bin$/i.test(name) ? 'bin' : undefined);
}

/** Throws `ImageError`. */
export function readImage(
  bytes: Uint8Array,
  format: ImageFormat,
  settings: ImageSettings,
): Int32Array {
  if (format !== 'bin') return TEXT_FORMATS[format].read(decodeAscii(bytes), settings);
  if (bytes.length % 4 !== 0) throw new ImageError(IMAGE_ERRORS.partialWord(bytes.length));
  return wordsInMemory(bytes, settings);
}
