/** Guesses which older encoding some bytes are in. The build loads the detector on its first use. */
import { detectAll } from 'jschardet';
import { concatBytes } from '../collections';
import { decodeAs, isKnownEncoding } from './encodings';

/**
 * Each encoding's label and its name in the detector, by how common it is in sources. A short text
 * fits many of them about equally well, and then the weight decides.
 */
const FAMILIES: { weight: number; names: Record<string, string> }[] = [
  { weight: 1.3, names: { 'windows-1252': 'Windows-1252' } },
  { weight: 2, names: { gb18030: 'GB18030' } },
  {
    weight: 1,
    names: {
      shift_jis: 'CP932',
      'euc-kr': 'CP949',
      big5: 'Big5',
      'windows-1250': 'Windows-1250',
      'windows-1251': 'Windows-1251',
      'windows-1253': 'Windows-1253',
      'windows-1254': 'Windows-1254',
      'windows-1255': 'Windows-1255',
      'windows-1256': 'Windows-1256',
      'windows-1257': 'Windows-1257',
      'windows-1258': 'cp1258',
    },
  },
  {
    weight: 0.7,
    names: {
      'windows-874': 'CP874',
      'euc-jp': 'EUC-JP',
      'iso-8859-2': 'ISO-8859-2',
      'iso-8859-5': 'ISO-8859-5',
      'koi8-r': 'KOI8-R',
      ibm866: 'IBM866',
      macintosh: 'MacRoman',
    },
  },
];

/** An encoding is ruled out by one that scores this many times as much, and this much more. */
const [CLEAR_RATIO, CLEAR_LEAD] = [1.5, 0.02];
/** Fewer bytes outside ASCII than this are no proof of an encoding that is not common. */
const LEAST_EVIDENCE = 12;

/** Greek, Cyrillic, Hebrew, Arabic and Thai. */
const NOT_LATIN = String.raw`[\u0370-\u06ff\u0e00-\u0e7f]`;
/** What the detector overlooks, and no language has. Each one lowers a reading's score. */
const ODDITIES = [
  // A letter of another alphabet in a Latin word, or all alone.
  `[a-zA-Z]${NOT_LATIN}|${NOT_LATIN}[a-zA-Z]`,
  `(?<!${NOT_LATIN}|${NOT_LATIN}{2}..?)${NOT_LATIN}(?!${NOT_LATIN}|..?${NOT_LATIN}{2})`,
  // A capital or a symbol within a word.
  String.raw`\p{Ll}(?![A-Z])\p{Lu}`,
  String.raw`\p{L}(?![\0-\x7f])[\p{S}\p{No}\xa7\xb6\xbf\u2020\u2021]\p{L}`,
  // A control character, part of a box, or no character at all.
  String.raw`[\x80-\x9f\u2500-\u259f\ufffd\p{Co}]`,
];
const [ODDITY_COST, MOST_ODDITIES] = [3, 8];

const LONGEST_SAMPLE = 20_000;
const SPACE = 0x20;
const SEPARATORS = [0, 0x09, 0x0a, 0x0d, 0x22, 0x23];

/** The strings and comments that are not ASCII. The code around them would pass for English. */
function sampleOf(bytes: Uint8Array): Uint8Array {
  const pieces: Uint8Array[] = [];
  for (let start = 0, end = 0, size = 0; end <= bytes.length && size < LONGEST_SAMPLE; end++) {
    if (!SEPARATORS.includes(bytes[end] ?? 0)) continue;
    const piece = bytes.subarray(start, end);
    start = end + 1;
    if (piece.every((byte) => byte < 0x80)) continue;
    pieces.push(piece, Uint8Array.of(SPACE));
    size += piece.length;
  }
  return concatBytes(pieces);
}

interface Reading {
  label: string;
  weight: number;
  score: number;
}

/** From the likeliest. Encodings that give the same text are one reading, named after the commonest. */
function readingsOf(sample: Uint8Array): Reading[] {
  const candidates = FAMILIES.flatMap(({ weight, names }) =>
    Object.entries(names).map(([label, name]) => ({ label, name, weight })),
  ).filter(({ label }) => isKnownEncoding(label));
  const results = detectAll(sample, {
    detectEncodings: candidates.map(({ name }) => name),
    minimumThreshold: 0,
  });
  const oddity = new RegExp(ODDITIES.join('|'), 'gu');
  const readings = new Map<string, Reading>();
  for (const { label, name, weight } of candidates) {
    const confidence = results.find(({ encoding }) => encoding === name)?.confidence;
    if (confidence === undefined) continue;
    const text = decodeAs(label, sample);
    const oddities = Math.min(text.match(oddity)?.length ?? 0, MOST_ODDITIES);
    const same = readings.get(text) ?? { label, weight, score: 0 };
    const score = Math.max(same.score, confidence / (1 + ODDITY_COST * oddities));
    readings.set(text, { ...same, score });
  }
  return [...readings.values()].sort((a, b) => b.score * b.weight - a.score * a.weight);
}

/** The likeliest encoding, and then those that cannot be ruled out. */
export function likelyEncodings(bytes: Uint8Array): [string, ...string[]] {
  const sample = sampleOf(bytes);
  const [best, ...others] = readingsOf(sample);
  const evidence = sample.filter((byte) => byte >= 0x80).length;
  // With damaged UTF-8 as its rival, a guess leaves every string in doubt.
  if (!best || (best.weight <= 1 && evidence < LEAST_EVIDENCE))
    return [best?.label ?? 'windows-1252', 'utf-8'];
  const rivals = others.filter(({ score, weight }) => {
    const rival = score * Math.min(weight, 1);
    return best.score < Math.max(CLEAR_RATIO * rival, rival + CLEAR_LEAD);
  });
  return [best.label, ...rivals.map(({ label }) => label)];
}
