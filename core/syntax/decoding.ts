/** Turns a file's bytes into text, however it was saved. */
import { concatBytes } from '../collections';
import { likelyEncodings } from './encoding-detection';
import { decodeAs, decodeUtf8, markedEncoding } from './encodings';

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

const REPLACEMENT = '\ufffd';

/** Whether a part of a text may differ from what its author wrote. */
export function mayBeMisread(part: string, { rivals }: EncodingGuess): boolean {
  if (!/[^\0-\x7f]/.test(part)) return false;
  return part.includes(REPLACEMENT) || rivals.some((rival) => !rival.includes(part));
}

/** Each as text if it is UTF-8, even with a stray byte, and otherwise as it is. */
function linesOf(bytes: Uint8Array): (string | Uint8Array)[] {
  const lines = [];
  for (let start = 0, end = 1; end <= bytes.length; end++) {
    if (end < bytes.length && bytes[end - 1] !== 0x0a && bytes[end - 1] !== 0x0d) continue;
    const line = bytes.subarray(start, end);
    lines.push(isMostlyUtf8(line) ? decodeAs('utf-8', line) : line);
    start = end;
  }
  return lines;
}

/** Text in an older encoding is seldom valid UTF-8 for more than a character or two. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  const lossy = decodeAs('utf-8', bytes);
  const damaged = lossy.match(/\ufffd/g)?.length ?? 0;
  const intact = lossy.match(/[\u0080-\ufffc]/g)?.length ?? 0;
  return intact >= 2 * damaged;
}

/** Undefined unless the encoding has two bytes to a character, and makes sense of them all. */
function asDoubleByte(bytes: Uint8Array, encoding: string): string | undefined {
  const text = decodeAs(encoding, bytes);
  return text.length < bytes.length && !text.includes(REPLACEMENT) ? text : undefined;
}

/** A byte-order mark and valid UTF-8 win over `encoding`, and `encoding` over detection. */
export function decodeText(bytes: Uint8Array, encoding?: string): DecodedText {
  const marked = markedEncoding(bytes);
  if (marked?.startsWith('utf-16')) return { text: decodeAs(marked, bytes) };
  const text = decodeUtf8(bytes);
  if (text !== undefined) return { text };

  // Some lines may have been pasted in from a file in an older encoding.
  const mayBeMixed = marked !== undefined || isMostlyUtf8(bytes);
  // A short Chinese, Japanese or Korean line can also be valid UTF-8 by chance.
  const whole = mayBeMixed && !marked ? asDoubleByte(bytes, encoding ?? 'gb18030') : undefined;
  const isMixed = mayBeMixed && (whole === undefined || encoding === undefined);
  const parts = isMixed ? linesOf(bytes.subarray(marked ? 3 : 0)) : [bytes];
  const readAs = (label: string): string =>
    parts.map((part) => (typeof part === 'string' ? part : decodeAs(label, part))).join('');
  const undecoded = parts.filter((part) => typeof part !== 'string');
  const known = undecoded.length === 0 ? 'utf-8' : encoding;
  const [best, ...others] = known === undefined ? likelyEncodings(concatBytes(undecoded)) : [known];
  // The other lines may be UTF-8 too, which an editor has damaged.
  const rivals = (isMixed && known === undefined ? [...others, 'utf-8'] : others).map(readAs);
  if (isMixed && whole !== undefined) rivals.push(whole);
  return { text: readAs(best), guess: { encoding: best, rivals } };
}
