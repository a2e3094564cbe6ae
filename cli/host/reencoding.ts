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

export function reencode(original: Uint8Array, oldText: string, newText: string): Buffer {
  const bytes = Buffer.from(original);
  const encoders = UNICODE_ENCODERS.flatMap((encode): Encoder[] => [
    encode,
    (text) => encode(`\ufeff${text}`),
  ]);
  const encode =
    encoders.find((each) => each(oldText).equals(bytes)) ?? encoderLearntFrom(bytes, oldText);
  return encode(newText);
}
