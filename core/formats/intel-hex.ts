import { IMAGE_ERRORS } from '../messages/image-messages';
import { hexDigits } from '../numbers';
import { fields, type ImageReader } from './image-reader';
import { ImageError, type WordImage } from './word-image';

const RecordType = { data: 0, end: 1, segment: 2, upperAddress: 4 } as const;

function bytesOf(digits: string): number[] {
  return (digits.match(/../g) ?? []).map((pair) => parseInt(pair, 16));
}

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

export function readIntelHex(text: string, reader: ImageReader): void {
  let base = 0;
  for (const line of fields(text)) {
    const bytes = Uint8Array.from(/^:([\da-f]{2}){5,}$/i.test(line) ? bytesOf(line.slice(1)) : []);
    const view = new DataView(bytes.buffer);
    const length = bytes.length - 5;
    const type = bytes[3];
    const hasRightLength =
      type === RecordType.data ? length % 4 === 0 : type === RecordType.end || length >= 2;
    if (bytes[0] !== length || sumOf([...bytes]) !== 0 || !hasRightLength) {
      throw new ImageError(IMAGE_ERRORS.badRecord(line));
    }
    if (type === RecordType.segment) base = view.getUint16(4) * 16;
    if (type === RecordType.upperAddress) base = view.getUint16(4) * 0x10000;
    if (type !== RecordType.data) continue;
    // Records from other tools hold several words, in the order of their bytes in memory.
    const littleEndian = length > 4 && !reader.bigEndian;
    reader.position = Math.floor((base + view.getUint16(1)) / 4);
    for (let offset = 0; offset < length; offset += 4)
      reader.put(view.getInt32(4 + offset, littleEndian));
  }
}
