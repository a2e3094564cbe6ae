import { PNG } from 'pngjs';

const RGB = 2;
const DIFFERENCE_FROM_LEFT = 1;

/** Words of 0x00RRGGBB as a PNG file, with each word so many pixels wide and high. */
export function encodePng(
  words: Int32Array,
  columns: number,
  { unitWidth, unitHeight } = { unitWidth: 1, unitHeight: 1 },
): Buffer {
  const png = new PNG();
  png.width = columns * unitWidth;
  png.height = (words.length / columns) * unitHeight;
  const data = (png.data = Buffer.alloc(3 * png.width * png.height));
  for (let y = 0, at = 0; y < png.height; y++) {
    const row = Math.floor(y / unitHeight) * columns;
    for (let x = 0; x < png.width; x++) {
      const colour = words[row + Math.floor(x / unitWidth)] ?? 0;
      data[at++] = colour >> 16;
      data[at++] = colour >> 8;
      data[at++] = colour;
    }
  }
  // Frames are encoded as the program runs, so speed matters more than size.
  const quickly = { filterType: DIFFERENCE_FROM_LEFT, deflateLevel: 1, deflateStrategy: 0 };
  return PNG.sync.write(png, {
    colorType: RGB,
    inputColorType: RGB,
    inputHasAlpha: false,
    ...quickly,
  });
}
