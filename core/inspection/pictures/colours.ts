/** Tells the words that a program means as colours from those that it means as numbers. */

const CHANNEL_SHIFTS = [16, 8, 0];
/** Colours whose channels differ by no more than this look like one shade. */
const SHADE = 16;

/** Whether each channel is off, half or full, as in the colours that have names. */
export function isNamedColour(word: number): boolean {
  return CHANNEL_SHIFTS.every((shift) => [0, 0x80, 0xff].includes((word >> shift) & 0xff));
}

/** Small numbers are far more often counts than shades of blue, and 999,999 stands for infinity. */
export function looksLikeColour(word: number): boolean {
  // Some programs set the unused top byte, as if it were opacity.
  if (word < 0) return word >> 24 === -1 && (word < -0x10000 || (word & 0xff) === 0);
  if (word > 0xffffff || word === 0 || (word + 1) % 1000 <= 1) return false;
  return word > 0xffff || (word & 0xff) === 0xff || ((word & 0xff) === 0 && word >= 0x4000);
}

export function areAlike(one: number, other: number): boolean {
  return (
    one === other ||
    CHANNEL_SHIFTS.every(
      (shift) => Math.abs(((one >> shift) & 0xff) - ((other >> shift) & 0xff)) <= SHADE,
    )
  );
}
