/** Reads files for `$readmemh` and `$readmemb`. A plain list of words is such a file too. */
import { IMAGE_ERRORS } from '../messages';
import { ImageError } from '../word-image';
import { fields, ImageReader, type ImageSettings, parseValue, sizeOfValues } from './image-reader';

export function withoutComments(text: string): string {
  return text.replace(/\/\/.*|#.*|\/\*[^]*?\*\/|\cZ/g, '');
}

/** The values from one `@address` to the next. */
interface Chunk {
  address: number;
  values: string[];
}

function chunksOf(text: string): Chunk[] {
  const chunks: Chunk[] = [{ address: 0, values: [] }];
  for (const field of fields(withoutComments(text))) {
    if (field.startsWith('@')) chunks.push({ address: parseValue(field.slice(1), 16), values: [] });
    else chunks.at(-1)?.values.push(field);
  }
  return chunks.filter(({ values }) => values.length > 0);
}

/** Verilog's addresses count values, but objcopy before 2.40 counts bytes whatever the width. */
function mayCountBytes(chunks: readonly Chunk[]): boolean {
  const meetings = chunks.slice(1).map(({ address }, index) => {
    const { address: start = 0, values = [] } = chunks[index] ?? {};
    return address - start === 4 * values.length && address % 4 === 0;
  });
  return meetings.length > 0 && meetings.every(Boolean);
}

/** Eight zeros and ones are a byte in binary, or a word in hexadecimal. */
function radixOf(values: readonly string[], given: number, { layout }: ImageSettings): number {
  const mayBeBinary = given === 16 && values.every((value) => /^[01]{8}$/.test(value));
  if (mayBeBinary && layout === 'bytes') return 2;
  if (mayBeBinary && layout === undefined && values.length >= 4 && values.join().includes('1'))
    throw new ImageError(IMAGE_ERRORS.bytesOrWords());
  return given;
}

export function readVerilog(text: string, givenRadix: number, settings: ImageSettings): Int32Array {
  const { layout } = settings;
  const chunks = chunksOf(text);
  const all = chunks.flatMap(({ values }) => values);
  const radix = radixOf(all, givenRadix, settings);
  const reader = new ImageReader(sizeOfValues(all, radix, layout));
  if (reader.size === 4 && layout === undefined && mayCountBytes(chunks))
    throw new ImageError(IMAGE_ERRORS.unclearAddresses());
  for (const { address, values } of chunks) {
    reader.position = layout === 'byte-addressed-words' ? Math.floor(address / 4) : address;
    for (const value of values) reader.put(parseValue(value, radix, reader.size));
  }
  // Verilog lets a later word replace an earlier one, but only objcopy starts twice at one address.
  const starts = new Set(chunks.map(({ address }) => address));
  if (reader.size < 4 || (layout === undefined && starts.size < chunks.length))
    reader.requireNoOverlap();
  return reader.words(settings);
}
