/** Keyboards repeat within these gaps, in milliseconds. A finger is slower, and a script faster. */
const [SHORTEST_GAP, LONGEST_GAP] = [10, 100];

/** Tells a key that is held down from one that is typed, which a terminal does not say. */
export class HeldKeys {
  private last = { key: '', time: 0, inARow: 0, isHeld: false };

  /** `keys` arrived together, so several are pasted text. */
  isRepeat(keys: readonly string[], time: number): boolean {
    const { last } = this;
    const key = keys.length === 1 ? (keys[0] ?? '') : '';
    const inARow = key !== '' && key === last.key ? last.inARow + 1 : 1;
    const gap = time - last.time;
    // Words have double letters. A busy editor passes on the repeats of a held key in bursts.
    const isHeld = inARow > 2 && gap <= LONGEST_GAP && (last.isHeld || gap >= SHORTEST_GAP);
    this.last = { key, time, inARow, isHeld };
    return isHeld;
  }
}
