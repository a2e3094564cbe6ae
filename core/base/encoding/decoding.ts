/** Turns a file's bytes into text, however it was saved. */
import { concatBytes } from '../collections';
import { likelyEncodings } from './encoding-detection';
import { decodeAs, decodeUtf8, markedEncoding, UNDECODABLE } from './encodings';

/** How a file was read, when its bytes do not say how it was written. */
export interface EncodingGuess {
  encoding: string;
  /** What the text would be in the other encodings that are likely. */
  rivals: readonly string[];
}

export interface DecodedText {
  text: string;
  guess?: EncodingGuess;
}

/** Two characters in a row that each take three bytes in UTF-8. */
const WIDE_PAIR = /[\u0800-\ufffc]{2}/;

/** Whether a part of a text may differ from what its author wrote. */
export function mayBeMisread(part: string, { rivals }: EncodingGuess): boolean {
  if (!/[^\0-\x7f]/.test(part)) return false;
  return part.includes(UNDECODABLE) || rivals.some((rival) => !rival.includes(part));
}

/** Each as text if it is UTF-8, even with a stray byte, and otherwise as it is. */
function linesOf(bytes: Uint8Array): (string | Uint8Array)[] {
  const lines = [];
  for (let start = 0, end = 1; end <= bytes.length; end++) {
    if (end < bytes.length && bytes[end - 1] !== 0x0a && bytes[end - 1] !== 0x0d) continue;
    const line = bytes.subarray(start, end);
    lines.push(asMostlyUtf8(line) ?? line);
    start = end;
  }
  return lines;
}

/** Text in an older encoding is seldom valid UTF-8 for more than a character or two. */
function asMostlyUtf8(bytes: Uint8Array): string | undefined {
  const lossy = decodeAs('utf-8', bytes);
  const damaged = lossy.match(/\ufffd/g)?.length ?? 0;
  const intact = lossy.match(/[\u0080-\ufffc]/g)?.length ?? 0;
  return intact >= 2 * damaged ? lossy : undefined;
}

/** Undefined unless the encoding has two bytes to a character, and makes sense of them all. */
function asDoubleByte(bytes: Uint8Array, encoding: string): string | undefined {
  const text = decodeAs(encoding, bytes);
  return text.length < bytes.length && !text.includes(UNDECODABLE) ? text : undefined;
}

function joined(parts: readonly (string | Uint8Array)[], encoding: string): string {
  return parts.map((part) => (typeof part === 'string' ? part : decodeAs(encoding, part))).join('');
}

/** A byte-order mark and valid UTF-8 win over `encoding`, and `encoding` over detection. */
export function decodeText(bytes: Uint8Array, encoding?: string): DecodedText {
  const marked = markedEncoding(bytes);
  if (marked?.startsWith('utf-16')) return { text: decodeAs(marked, bytes) };
  const text = decodeUtf8(bytes);
  if (text !== undefined) return { text };

  // UTF-8 may have lines pasted in from a file in an older encoding. But a short line in Chinese,
  // Japanese or Korean can also be valid UTF-8 by chance, though not as two such characters.
  const lines = linesOf(bytes.subarray(marked ? 3 : 0));
  const isSurelyMixed =
    marked !== undefined || lines.some((line) => typeof line === 'string' && WIDE_PAIR.test(line));
  const whole = isSurelyMixed ? undefined : asDoubleByte(bytes, encoding ?? 'gb18030');
  const isMixed =
    isSurelyMixed ||
    (asMostlyUtf8(bytes) !== undefined && (whole === undefined || encoding === undefined));
  const parts = isMixed ? lines : [bytes];
  const undecoded = parts.filter((part) => typeof part !== 'string');
  const known = undecoded.length === 0 ? 'utf-8' : encoding;
  const [best, ...others] = known === undefined ? likelyEncodings(concatBytes(undecoded)) : [known];
  const rivals = others.map((label) => joined(parts, label));
  if (encoding === undefined) {
    // The other lines of a mixed file may be UTF-8 too, which an editor has damaged.
    rivals.push(joined(lines, isMixed ? 'utf-8' : best));
    if (isMixed && whole !== undefined) rivals.push(whole);
  }
  return { text: joined(parts, best), guess: { encoding: best, rivals } };
}
