/** Saves a file whose white space has changed in the encoding that it came in. */

type Encoder = (text: string) => Buffer;

// No multi-byte character of a legacy encoding contains the byte of any of these.
const DELIMITERS = /([\t\n\r "#',/:;])/;

/** Node has no encoders for legacy encodings, but the file itself shows how its words are written. */
function encoderLearntFrom(bytes: Buffer, text: string): Encoder {
  const written = bytes.toString('latin1').split(DELIMITERS);
  const spellings = new Map(text.split(DELIMITERS).map((word, index) => [word, written[index]]));
  return (changed) =>
    Buffer.from(
      changed
        .split(DELIMITERS)
        .map((word) => spellings.get(word) ?? word)
        .join(''),
      'latin1',
    );
}

const UNICODE_ENCODERS: Encoder[] = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(text, 'utf16le'),
  (text) => Buffer.from(text, 'utf16le').swap16(),
];

/** The no-break space of the Windows encodings and the wide space of the Asian ones count too. */
function withoutSpaces(bytes: Buffer): string {
  return bytes.toString('latin1').replace(/[\t \xa0]|\xa1[\xa1@]|\x81@/g, '');
}

/** Undefined if that would change a byte of any word. */
export function reencode(
  original: Uint8Array,
  oldText: string,
  newText: string,
): Buffer | undefined {
  const bytes = Buffer.from(original);
  const encoders = UNICODE_ENCODERS.flatMap((encode): Encoder[] => [
    encode,
    (text) => encode(`\ufeff${text}`),
  ]);
  const encode = encoders.find((each) => each(oldText).equals(bytes));
  if (encode) return encode(newText);
  const encoded = encoderLearntFrom(bytes, oldText)(newText);
  return withoutSpaces(encoded) === withoutSpaces(bytes) ? encoded : undefined;
}
