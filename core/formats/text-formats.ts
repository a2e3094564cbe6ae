/** The image formats that are lines of text. */
import { IMAGE_ERRORS } from '../messages/image-messages';
import { binaryDigits, hexDigits } from '../numbers';
import { fields, type ImageReader, parseWord } from './image-reader';
import { readIntelHex, writeIntelHex } from './intel-hex';
import { ImageError, type WordImage } from './word-image';

export interface TextFormat {
  /** Recognises a file's contents. */
  signature: RegExp;
  write(image: WordImage): string[];
  read(text: string, reader: ImageReader): void;
}

function hexWords({ words }: WordImage): string[] {
  return Array.from(words, (word) => hexDigits(word));
}

function required(text: string, pattern: RegExp, keyword: string): string {
  const found = pattern.exec(text)?.[1];
  if (found === undefined) throw new ImageError(IMAGE_ERRORS.missing(keyword));
  return found;
}

/** `$readmemh` allows comments, and `@index` to move on. A plain list of words is such a file too. */
function readVerilog(radix: number): TextFormat['read'] {
  return (text, reader) => {
    for (const field of fields(text.replace(/\/\/.*|#.*|\/\*[^]*?\*\//g, ''))) {
      if (field.startsWith('@')) reader.position = parseWord(field.slice(1), 16);
      else reader.put(parseWord(field, radix));
    }
  };
}

const MIF_RADIXES: Partial<Record<string, number>> = { BIN: 2, OCT: 8, DEC: 10, UNS: 10 };

function readMif(text: string, reader: ImageReader): void {
  const clean = text.replace(/--.*|%[^%]*%/g, '').toUpperCase();
  const radixOf = (key: string): number =>
    MIF_RADIXES[new RegExp(`${key}_RADIX\\s*=\\s*(\\w+)`).exec(clean)?.[1] ?? ''] ?? 16;
  const [addressRadix, dataRadix] = [radixOf('ADDRESS'), radixOf('DATA')];
  for (const entry of required(clean, /CONTENT\s+BEGIN([^]*)END/, 'CONTENT BEGIN').split(';')) {
    const [where = '', data = ''] = entry.split(':');
    const [first, last] = fields(where.replace(/[[\].]/g, ' ')).map((index) =>
      parseWord(index, addressRadix),
    );
    if (first === undefined) continue;
    reader.position = first;
    const words = fields(data).map((field) => parseWord(field, dataRadix));
    const count = last === undefined ? words.length : last - first + 1;
    // A range repeats its list.
    if (words.length === 1) reader.put(words[0] ?? 0, count);
    else for (let index = 0; index < count; index++) reader.put(words[index % words.length] ?? 0);
  }
}

export const TEXT_FORMATS = {
  ihex: { signature: /^\s*:[\da-f]{10}/i, write: writeIntelHex, read: readIntelHex },
  logisim: {
    signature: /^\s*v2\.0 raw/,
    write: (image) => ['v2.0 raw', ...hexWords(image)],
    read(text, reader) {
      for (const field of fields(text.replace(/^\s*v2\.0 raw|#.*/g, ''))) {
        const [word = '', count = '1'] = field.split('*').reverse();
        reader.put(parseWord(word, 16), parseWord(count, 10));
      }
    },
  },
  coe: {
    signature: /^[ \t]*memory_initialization_radix/im,
    write: (image) => [
      'memory_initialization_radix=16;',
      'memory_initialization_vector=',
      `${hexWords(image).join(',\n') || '0'};`,
    ],
    read(text, reader) {
      const clean = text.replace(/^[ \t]*;.*/gm, '');
      const radix = Number(required(clean, /radix\s*=\s*(\d+)/i, 'memory_initialization_radix'));
      const vector = required(clean, /vector\s*=([^;]*)/i, 'memory_initialization_vector');
      for (const field of fields(vector)) reader.put(parseWord(field, radix));
    },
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
    signature: /^\s*[01]{32}\b/,
    write: ({ words }) => Array.from(words, (word) => binaryDigits(word)),
    read: readVerilog(2),
  },
  hex: { signature: /^\s*(0x)?[\da-f]{8}(?![\w:])/i, write: hexWords, read: readVerilog(16) },
  readmemh: {
    signature: /^\s*(\/\/.*\s+){0,100}(@[\da-f]+|[\da-f]{8})\s/i,
    write: (image) => ['@00000000', ...hexWords(image)],
    read: readVerilog(16),
  },
} satisfies Record<string, TextFormat>;
