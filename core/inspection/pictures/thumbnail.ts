const LONGEST_SIDE = 64;

/** A small copy of a picture. Black gives way to any colour near it, so that thin lines stay. */
export function thumbnailOf(
  words: Int32Array,
  columns: number,
): { words: Int32Array; columns: number } {
  const rows = words.length / columns;
  const step = Math.ceil(Math.max(columns, rows) / LONGEST_SIDE);
  const width = Math.ceil(columns / step);
  const small = new Int32Array(width * Math.ceil(rows / step));
  for (let y = 0; y < rows; y++) {
    const row = Math.floor(y / step) * width;
    for (let x = 0; x < columns; x++)
      small[row + Math.floor(x / step)] ||= words[y * columns + x] ?? 0;
  }
  return { words: small, columns: width };
}
