/** Decoding bytes whose encoding is known. */

/** Windows's names for the code pages that the standard knows only by others. */
const CODE_PAGES = new Map([
  ['cp874', 'windows-874'],
  ['cp932', 'shift_jis'],
  ['cp936', 'gbk'],
  ['cp949', 'euc-kr'],
  ['cp950', 'big5'],
]);

/** Throws a `RangeError` if there is no such encoding. */
export function decoderFor(label: string): TextDecoder {
  return new TextDecoder(CODE_PAGES.get(label.toLowerCase()) ?? label);
}

export function isKnownEncoding(label: string): boolean {
  try {
    decoderFor(label);
    return true;
  } catch {
    return false;
  }
}

/** What stands for bytes that an encoding does not have. */
export const UNDECODABLE = '\ufffd';

export function decodeAs(encoding: string, bytes: Uint8Array): string {
  const decoder = decoderFor(encoding);
  // Streaming avoids a shortcut in Node 20 that reads windows-1252 as Latin-1.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** Undefined if the bytes are not UTF-8. */
export function decodeUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** The form of Unicode that a byte-order mark shows, or else the zero bytes of UTF-16. */
export function markedEncoding(bytes: Uint8Array): string | undefined {
  const [first, second, third] = bytes;
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';

  const sample = bytes.subarray(0, 4096);
  const zerosAt = (parity: number): number =>
    sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (!sample.includes(0)) return undefined;
  if (zerosAt(1) > sample.length / 8 + zerosAt(0)) return 'utf-16le';
  if (zerosAt(0) > sample.length / 8 + zerosAt(1)) return 'utf-16be';
  return undefined;
}

/** For a file in which only the ASCII characters matter, so that there is nothing to guess. */
export function decodeAscii(bytes: Uint8Array): string {
  return decodeAs(markedEncoding(bytes) ?? 'utf-8', bytes);
}
