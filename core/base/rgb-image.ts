/** Three bytes to a pixel, row by row. */
export interface RgbImage {
  width: number;
  height: number;
  data: Uint8Array;
}

/** Words of 0x00RRGGBB as an image, with each word so many pixels wide and high. */
export function rgbImage(
  words: Int32Array,
  columns: number,
  { unitWidth, unitHeight } = { unitWidth: 1, unitHeight: 1 },
): RgbImage {
  const [width, height] = [columns * unitWidth, (words.length / columns) * unitHeight];
  const data = new Uint8Array(3 * width * height);
  for (let y = 0, at = 0; y < height; y++) {
    const row = Math.floor(y / unitHeight) * columns;
    for (let x = 0; x < width; x++) {
      const colour = words[row + Math.floor(x / unitWidth)] ?? 0;
      data[at++] = colour >> 16;
      data[at++] = colour >> 8;
      data[at++] = colour;
    }
  }
  return { width, height, data };
}
