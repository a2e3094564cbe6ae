/** Turns a file's bytes into text, however it was saved. */

export interface DecodedText {
  text: string;
  /** Set if the encoding is a guess that could well be wrong. */
  uncertainEncoding?: string;
}

export function isKnownEncoding(label: string): boolean {
  try {
    new TextDecoder(label);
    return true;
  } catch {
    return false;
  }
}

function decodeAs(encoding: string, bytes: Uint8Array): string {
  const decoder = new TextDecoder(encoding);
  // Streaming avoids a shortcut in Node 20 that reads windows-1252 as Latin-1.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function decodeStrictly(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function markedEncoding(bytes: Uint8Array): string | undefined {
  const [first, second, third] = bytes;
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';

  // Without a mark, UTF-16 shows in the zero byte of each ASCII character.
  const sample = bytes.subarray(0, 4096);
  const zerosAt = (parity: number): number =>
    sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (!sample.includes(0)) return undefined;
  if (zerosAt(1) > sample.length / 8 + zerosAt(0)) return 'utf-16le';
  if (zerosAt(0) > sample.length / 8 + zerosAt(1)) return 'utf-16be';
  return undefined;
}

function isAsciiLetter(byte = 0): boolean {
  return (byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a;
}

/** Chinese comes in long, even runs of high bytes; accented letters come singly, inside words. */
function weighRuns(bytes: Uint8Array): { chinese: number; western: number } {
  const weights = { chinese: 0, western: 0 };
  for (let start = 0; start < bytes.length; start++) {
    let end = start;
    while ((bytes[end] ?? 0) >= 0x80) end++;
    const run = bytes.subarray(start, end);
    if (run.length === 0) continue;
    const inWord = isAsciiLetter(bytes[start - 1]) && isAsciiLetter(bytes[end]);
    const isPadding = run.every((byte) => byte === 0xa0);
    if (isPadding || run.length === 1 || (run.length <= 3 && inWord)) weights.western += 1;
    else weights.chinese += run.length / 2;
    start = end;
  }
  return weights;
}

function decodeLegacy(bytes: Uint8Array): DecodedText {
  const { chinese, western } = weighRuns(bytes);
  const asChinese = decodeStrictly('gbk', bytes);
  // An editor that cut a character in half leaves GBK that is no longer strictly valid.
  const isChinese = asChinese === undefined ? chinese > 8 * (western + 1) : chinese > western;
  const encoding = isChinese ? 'gbk' : 'windows-1252';
  const isClose = asChinese !== undefined && chinese > 0 && Math.abs(chinese - western) < 2;
  return { text: decodeAs(encoding, bytes), uncertainEncoding: isClose ? encoding : undefined };
}

/** UTF-8 into which some lines were pasted from a file in an older encoding. */
function decodeMixed(bytes: Uint8Array): string | undefined {
  const lossy = decodeAs('utf-8', bytes);
  const damaged = lossy.match(/\ufffd/g)?.length ?? 0;
  const intact = lossy.match(/[\u0080-\ufffc]/g)?.length ?? 0;
  if (intact < 2 * damaged) return undefined;
  const lines: string[] = [];
  for (let start = 0; start < bytes.length;) {
    const end = bytes.indexOf(0x0a, start) + 1 || bytes.length;
    const line = bytes.subarray(start, end);
    lines.push(decodeStrictly('utf-8', line) ?? decodeLegacy(line).text);
    start = end;
  }
  return lines.join('');
}

/** A byte-order mark wins over `encoding`, and `encoding` over detection. */
export function decodeText(bytes: Uint8Array, encoding?: string): DecodedText {
  const known = markedEncoding(bytes) ?? encoding;
  if (known) return { text: decodeAs(known, bytes) };
  const text = decodeStrictly('utf-8', bytes) ?? decodeMixed(bytes);
  return text === undefined ? decodeLegacy(bytes) : { text };
}
