/** Characters that word processors and input methods put in place of ASCII. */
const ROWS: [character: string, ascii: string, name: string][] = [
  ['，', ',', 'a full-width comma'],
  ['、', ',', 'an ideographic comma'],
  ['：', ':', 'a full-width colon'],
  ['；', ';', 'a full-width semicolon'],
  ['（', '(', 'a full-width left parenthesis'],
  ['）', ')', 'a full-width right parenthesis'],
  ['。', '.', 'an ideographic full stop'],
  ['．', '.', 'a full-width full stop'],
  ['＃', '#', 'a full-width number sign'],
  ['＄', '$', 'a full-width dollar sign'],
  ['￥', '$', 'a full-width yuan sign'],
  ['％', '%', 'a full-width percent sign'],
  ['＋', '+', 'a full-width plus sign'],
  ['－', '-', 'a full-width minus sign'],
  ['＝', '=', 'a full-width equals sign'],
  ['＂', '"', 'a full-width quotation mark'],
  ['＇', "'", 'a full-width apostrophe'],
  ['“', '"', 'a curly left double quote'],
  ['”', '"', 'a curly right double quote'],
  ['„', '"', 'a low double quote'],
  ['«', '"', 'a left guillemet'],
  ['»', '"', 'a right guillemet'],
  ['‘', "'", 'a curly left single quote'],
  ['’', "'", 'a curly right single quote'],
  ['´', "'", 'an acute accent'],
  ['−', '-', 'a typographic minus sign'],
  ['‐', '-', 'a typographic hyphen'],
  ['‑', '-', 'a non-breaking hyphen'],
  ['–', '-', 'an en dash'],
  ['—', '-', 'an em dash'],
  ['×', '*', 'a multiplication sign'],
  ...Array.from({ length: 10 }, (_, digit): [string, string, string] => [
    String.fromCharCode(0xff10 + digit),
    String(digit),
    'a full-width digit',
  ]),
];

export interface Lookalike {
  ascii: string;
  name: string;
}

const PUNCTUATION: ReadonlyMap<string, Lookalike> = new Map(
  ROWS.map(([character, ascii, name]) => [character, { ascii, name }]),
);

/** A keyboard that was left in another layout types these, which look just like Latin letters. */
const ALPHABETS: [name: string, letters: string, latin: string][] = [
  ['a Cyrillic letter', 'аеорсухіјѕАВЕКМНОРСТХ', 'aeopcyxijsABEKMHOPCTX'],
  ['a Greek letter', 'ονΑΒΕΗΙΚΜΝΟΡΤΧ', 'ovABEHIKMNOPTX'],
];

function lookalikeLetter(character: string): Lookalike | undefined {
  for (const [name, letters, latin] of ALPHABETS) {
    const ascii = latin[letters.indexOf(character)];
    if (ascii !== undefined) return { ascii, name };
  }
  const ascii = character.normalize('NFKC');
  if (ascii === character || !/^[a-z]+$/i.test(ascii)) return undefined;
  return { ascii, name: ascii.length > 1 ? 'a ligature' : 'a special form of a letter' };
}

/** What the character at an offset was meant to be, if it only looks like ASCII. */
export function lookalikeAt(text: string, offset: number): Lookalike | undefined {
  const character = String.fromCodePoint(text.codePointAt(offset) ?? 0);
  const found = PUNCTUATION.get(character) ?? lookalikeLetter(character);
  // Typesetting turns the x of 0x10 into a multiplication sign.
  const around = text.slice(Math.max(offset - 2, 0), offset + 2);
  return found?.ascii === '*' && /(^|\W)0.[\da-f]$/i.test(around)
    ? { ...found, ascii: 'x' }
    : found;
}

/** The text with ASCII for each character that looks like it. A word of another alphabet stays. */
export function withoutLookalikes(text: string): string {
  const plain = (piece: string, start: number): string =>
    piece.replace(
      /[^\0-\x7f]/gu,
      (character, offset: number) => lookalikeAt(text, start + offset)?.ascii ?? character,
    );
  return text.replace(/[\p{L}\d$_]+|[^\0-\x7f]/gu, (piece, start: number) => {
    const replaced = plain(piece, start);
    const isForeignWord = /^[\u0370-\u04ff]+$/.test(piece) || /[^\0-\x7f]/.test(replaced);
    return isForeignWord ? piece : replaced;
  });
}
