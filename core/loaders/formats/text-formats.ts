/** The image formats that are lines of text. */
import { binaryDigits, hexDigits } from '../../base/numbers';
import { IMAGE_ERRORS } from '../messages';
import { ImageError, type WordImage } from '../word-image';
import { fields, ImageReader, type ImageSettings, parseValue, sizeOfValues } from './image-reader';
import { readIntelHex, writeIntelHex } from './intel-hex';
import { LOGISIM_HEADER, readLogisim } from './logisim';
import { readVerilog } from './verilog';

export interface TextFormat {
  /** Recognises a file's contents, once any comments of Verilog's kinds are gone. */
  signature: RegExp;
  write(image: WordImage): string[];
  /** Throws `ImageError`. */
  read(text: string, settings: ImageSettings): Int32Array;
}

function hexWords({ words }: WordImage): string[] {
  return Array.from(words, (word) => hexDigits(word));
}

function required(text: string, pattern: RegExp, keyword: string): string {
  const found = pattern.exec(text)?.[1];
  if (found === undefined) throw new ImageError(IMAGE_ERRORS.missing(keyword));
  return found;
}

const MIF_RADIXES: Partial<Record<string, number>> = { BIN: 2, OCT: 8, DEC: 10, UNS: 10 };

function readMif(text: string, settings: ImageSettings): Int32Array {
  const clean = text.replace(/--.*|%[^%]*%/g, '').toUpperCase();
  const radixOf = (key: string): number =>
    MIF_RADIXES[new RegExp(`${key}_RADIX\\s*=\\s*(\\w+)`).exec(clean)?.[1] ?? ''] ?? 16;
  const [addressRadix, dataRadix] = [radixOf('ADDRESS'), radixOf('DATA')];
  const bits = Number(/\bWIDTH\s*=\s*(\d+)/.exec(clean)?.[1] ?? 32);
  const size = ([1, 2, 4] as const).find((each) => 8 * each === bits);
  if (size === undefined) throw new ImageError(IMAGE_ERRORS.badWidth(bits));
  const reader = new ImageReader(size, { isRom: true });
  for (const entry of required(clean, /CONTENT\s+BEGIN([^]*)END/, 'CONTENT BEGIN').split(';')) {
    const [where = '', data = ''] = entry.split(':');
    const [first, last] = fields(where.replace(/[[\].]/g, ' ')).map((index) =>
      parseValue(index, addressRadix),
    );
    if (first === undefined) continue;
    reader.position = first;
    const values = fields(data).map((field) => parseValue(field, dataRadix, size));
    const count = last === undefined ? values.length : last - first + 1;
    // A range repeats its list.
    if (values.length === 1) reader.put(values[0] ?? 0, count);
    else for (let index = 0; index < count; index++) reader.put(values[index % values.length] ?? 0);
  }
  return reader.words(settings);
}

function readCoe(text: string, settings: ImageSettings): Int32Array {
  const clean = text.replace(/^[ \t]*;.*/gm, '');
  const radix = Number(required(clean, /radix\s*=\s*(\d+)/i, 'memory_initialization_radix'));
  const values = fields(required(clean, /vector\s*=([^;]*)/i, 'memory_initialization_vector'));
  const reader = new ImageReader(sizeOfValues(values, radix, settings.layout));
  for (const value of values) reader.put(parseValue(value, radix, reader.size));
  return reader.words(settings);
}

function readHexadecimal(text: string, settings: ImageSettings): Int32Array {
  return readVerilog(text, 16, settings);
}

export const TEXT_FORMATS = {
  ihex: { signature: /^\s*:[\da-f]{10}/i, write: writeIntelHex, read: readIntelHex },
  logisim: {
    signature: LOGISIM_HEADER,
    write: (image) => ['v2.0 raw', ...hexWords(image)],
    read: readLogisim,
  },
  coe: {
    signature: /^[ \t]*memory_initialization_radix/im,
    write: (image) => [
      'memory_initialization_radix=16;',
      'memory_initialization_vector=',
      `${hexWords(image).join(',\n') || '0'};`,
    ],
    read: readCoe,
  },
  mif: {
    signature: /^[ \t]*CONTENT\s+BEGIN/im,
    write: (image) => [
      `DEPTH = ${Math.max(image.words.length, 1)};`,
      'WIDTH = 32;',
      'ADDRESS_RADIX = HEX;',
      'DATA_RADIX = HEX;',
      'CONTENT BEGIN',
      ...hexWords(image).map((word, index) => `  ${hexDigits(index, 4)} : ${word};`),
      'END;',
    ],
    read: readMif,
  },
  bintext: {
    signature: /^\s*(@[\da-f]+\s+)?(_?[01]){32}\b/i,
    write: ({ words }) => Array.from(words, (word) => binaryDigits(word)),
    read: (text, settings) => readVerilog(text, 2, settings),
  },
  hex: { signature: /^\s*(0x)?[\da-f]{8}(?![\w:])/i, write: hexWords, read: readHexadecimal },
  readmemh: {
    signature: /^\s*(@[\da-f]+\s|[\da-f]{4}_[\da-f]{4}\b|((0x)?[\da-f]{2}([\s,]+|$)){4})/i,
    write: (image) => ['@00000000', ...hexWords(image)],
    read: readHexadecimal,
  },
} satisfies Record<string, TextFormat>;
