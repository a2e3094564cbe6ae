/** Reads Logisim's `v2.0 raw`, and the `v3.0 hex` forms that Logisim-evolution adds. */
import { IMAGE_ERRORS } from '../messages';
import { ImageError } from '../word-image';
import {
  bytesOf,
  fields,
  ImageReader,
  type ImageSettings,
  parseValue,
  sizeOfValues,
  wordsInFixedOrder,
} from './image-reader';

export const LOGISIM_HEADER = /^\s*(v2\.0\s+raw|v3\.0\s+hex\b.*)/;

interface Row {
  address: string | undefined;
  data: string;
}

function rowsOf(body: string, isAddressed: boolean): Row[] {
  return body.split(/[\r\n]+/).map((line) => {
    const [, address, data = line] = (isAddressed && /^\s*(\w+)\s*:?(.*)/.exec(line)) || [];
    return { address, data };
  });
}

/** A value may follow a count, as in `3*ff`. */
function readValues(rows: readonly Row[], settings: ImageSettings): Int32Array {
  const runsOf = ({ data }: Row): string[][] =>
    fields(data).map((field) => field.split('*').reverse());
  const values = rows.flatMap(runsOf).map(([value = '']) => value);
  const reader = new ImageReader(sizeOfValues(values, 16, settings.layout), { isRom: true });
  for (const row of rows) {
    if (row.address !== undefined) reader.position = parseValue(row.address, 16);
    for (const [value = '', count = '1'] of runsOf(row))
      reader.put(parseValue(value, 16, reader.size), parseValue(count, 10));
  }
  return reader.words(settings);
}

/** As `xxd` writes them: spaces mean nothing, but two in a row start a column of characters. */
function readBytes(rows: readonly Row[]): Uint8Array {
  const reader = new ImageReader(1, { isRom: true });
  for (const { address, data } of rows) {
    if (address !== undefined) reader.position = parseValue(address, 16);
    const written = address === undefined ? data : data.trim().replace(/\s\s.*/, '');
    const digits = written.replace(/\b0x|\s/gi, '');
    if (!/^([\da-f]{2})*$/i.test(digits))
      throw new ImageError(IMAGE_ERRORS.notANumber(written.trim(), 16, 8));
    for (const byte of bytesOf(digits)) reader.put(byte);
  }
  return reader.bytes(true);
}

export function readLogisim(text: string, settings: ImageSettings): Int32Array {
  const tags = fields(LOGISIM_HEADER.exec(text)?.[0] ?? '');
  const body = text.replace(LOGISIM_HEADER, '').replace(/#.*/g, '');
  const rows = rowsOf(body, tags.includes('addressed') || body.includes(':'));
  return tags.includes('bytes')
    ? wordsInFixedOrder(readBytes(rows), !tags.includes('little-endian'), settings)
    : readValues(rows, settings);
}
