import { hexDigits } from '../../base/numbers';
import type { ImageLayout } from '../../options/image-formats';
import { IMAGE_ERRORS } from '../messages';
import { ImageError, type WordImage } from '../word-image';
import {
  bytesOf,
  fields,
  ImageReader,
  type ImageSettings,
  wordsAsWritten,
  wordsInFixedOrder,
} from './image-reader';

const RecordType = { data: 0, end: 1, segment: 2, upperAddress: 4 } as const;

function sumOf(bytes: readonly number[]): number {
  return bytes.reduce((sum, byte) => sum + byte, 0) & 0xff;
}

function record(type: number, address: number, data: string): string {
  const body =
    hexDigits(data.length / 2, 2) + hexDigits(address & 0xffff, 4) + hexDigits(type, 2) + data;
  return `:${body}${hexDigits(-sumOf(bytesOf(body)) & 0xff, 2)}`.toUpperCase();
}

/** MARS's layout: a word to a record, most significant byte first, at its address's low half. */
export function writeIntelHex({ address, words }: WordImage): string[] {
  const lines = Array.from(words).flatMap((word, index) => {
    const offset = (address & 0xffff) + 4 * index;
    const data = record(RecordType.data, offset, hexDigits(word));
    const entersNextBlock = index > 0 && offset % 0x10000 === 0;
    return entersNextBlock
      ? [record(RecordType.upperAddress, 0, hexDigits(offset >>> 16, 4)), data]
      : data;
  });
  return [...lines, record(RecordType.end, 0, '')];
}

interface DataRecord {
  line: string;
  address: number;
  data: number[];
}

function dataRecords(text: string): DataRecord[] {
  const records: DataRecord[] = [];
  let base = 0;
  // DOS tools end a text file with Ctrl+Z.
  for (const line of fields(text.replace(/\cZ/g, ''))) {
    const bytes = /^:([\da-f]{2}){5,}$/i.test(line) ? bytesOf(line.slice(1)) : [];
    const [length, high = 0, low = 0, type] = bytes;
    const data = bytes.slice(4, -1);
    const needsValue = type !== RecordType.data && type !== RecordType.end;
    if (length !== data.length || sumOf(bytes) !== 0 || (needsValue && length < 2))
      throw new ImageError(IMAGE_ERRORS.badRecord(line));
    const value = 0x100 * (data[0] ?? 0) + (data[1] ?? 0);
    if (type === RecordType.segment) base = value * 16;
    if (type === RecordType.upperAddress) base = value * 0x10000;
    if (type === RecordType.data && length > 0)
      records.push({ line, address: base + 0x100 * high + low, data });
  }
  return records;
}

/** Quartus counts words, MARS gives each word its byte address, and objcopy writes plain bytes. */
function layoutOf(records: readonly DataRecord[]): ImageLayout {
  const sorted = records.toSorted((a, b) => a.address - b.address);
  const follows = (bytesPerAddress: number): boolean =>
    sorted.some(
      ({ address, data }, index) =>
        sorted[index + 1]?.address === address + data.length / bytesPerAddress,
    );
  const areWords = sorted.every(({ data }) => data.length % 4 === 0);
  if (areWords && follows(4)) return 'words';
  if (sorted.some(({ data }) => data.length !== 4)) return 'bytes';
  if (sorted.some(({ address }) => address % 4 !== 0)) return 'words';
  if (sorted.length > 1 && !follows(1)) throw new ImageError(IMAGE_ERRORS.unclearAddresses());
  return 'byte-addressed-words';
}

export function readIntelHex(text: string, settings: ImageSettings): Int32Array {
  const records = dataRecords(text);
  const layout = settings.layout ?? layoutOf(records);
  const reader = new ImageReader(1);
  for (const { line, address, data } of records) {
    if (layout !== 'bytes' && data.length % 4 !== 0)
      throw new ImageError(IMAGE_ERRORS.partialRecord(line));
    reader.position = layout === 'words' || layout === 'reversed-words' ? 4 * address : address;
    for (const byte of data) reader.put(byte);
  }
  reader.requireNoOverlap();
  if (layout === 'bytes') return reader.words(settings);
  // A record's word is written as a number is, with its most significant byte first.
  const bytes = reader.bytes(true);
  return layout === 'words'
    ? wordsAsWritten(bytes, settings)
    : wordsInFixedOrder(bytes, true, settings);
}
