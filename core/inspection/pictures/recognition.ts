/** Tells a picture from an array of numbers. */
import { areAlike, isNamedColour, looksLikeColour } from './colours';
import { type Drawing, isReserved } from './drawings';

/** An array that is smaller than a display of 16 × 16 units is not taken for one. */
const SMALLEST_BUFFER = 256;
/** In a smaller array than this, only a well-known colour tells of a picture. */
const SMALLEST_PLAIN_BUFFER = 4096;
const SMOOTH_SHARE = 0.75;
const FEWEST_COLOURS = 16;
/** A picture uses each of its colours at least this often, on average. */
const USES_OF_A_COLOUR = 8;
const [SMALLEST_DARK_PICTURE, USES_OF_A_DARK_COLOUR] = [4096, 64];
const BRIGHT_BITS = 0x808080;
/** These are masks as often as they are blue and cyan. */
const MASKS = [0xff, 0xffff];

/** Whether nearly every word is a shade of those to its left and above, and is not sorted. */
function isGradient(words: Int32Array, columns: number): boolean {
  let [smooth, rises, falls] = [0, 0, 0];
  for (let index = columns; index < words.length; index++) {
    const [word, left] = [words[index] ?? 0, words[index - 1] ?? 0];
    if (word && areAlike(word, left) && areAlike(word, words[index - columns] ?? 0)) smooth++;
    if (word > left) rises++;
    if (word < left) falls++;
  }
  return smooth > SMOOTH_SHARE * words.length && rises > 0 && falls > 0;
}

/** Blues and dark greens look like numbers. A few of them, some bright, over and over are a picture. */
function isDarkPicture({ words, stored }: Drawing): boolean {
  const palette = new Set<number>();
  for (const word of words) {
    if (word >>> 24 !== 0 || palette.size * USES_OF_A_DARK_COLOUR > stored) return false;
    if (word) palette.add(word);
  }
  return palette.size > 2 && [...palette].some((colour) => (colour & BRIGHT_BITS) !== 0);
}

/** `columns` gives the drawing's likeliest width. A program that reads keys is likely to draw too. */
export function isPicture(drawing: Drawing, columns: () => number, readsKeys: boolean): boolean {
  const { base, words, stored, colours, reserved } = drawing;
  const isArray = isReserved(drawing);
  if (2 * colours < stored || colours === 0)
    return !isArray && stored >= SMALLEST_DARK_PICTURE && isDarkPicture(drawing);
  if (isArray && reserved < SMALLEST_BUFFER) return false;
  if (readsKeys && !isArray) return true;
  const palette = new Set<number>();
  for (const word of words) if (word && palette.size <= colours) palette.add(word);
  const used = [...palette].filter(looksLikeColour);
  const named = used.filter((colour) => isNamedColour(colour) && !MASKS.includes(colour));
  const hasNamed = named.length > 0;
  if (isArray && !hasNamed && reserved < SMALLEST_PLAIN_BUFFER) return false;
  if (colours < FEWEST_COLOURS) {
    // Labs on bit masks store such words too, at the start of the data.
    if (isArray) return named.length > 1;
    return base !== 'data' && hasNamed && [...palette].every(isNamedColour);
  }
  if (used.length * USES_OF_A_COLOUR > colours) return isGradient(words, columns());
  // One value in one unbroken run is how an array is filled.
  const hasGaps = stored < words.length - words.findIndex((word) => word !== 0);
  return !isArray || used.length > 1 || hasNamed || hasGaps;
}
