import { PNG } from 'pngjs';
import type { RgbImage } from '../../core/base/rgb-image';

const RGB = 2;
const DIFFERENCE_FROM_LEFT = 1;

export function encodePng({ width, height, data }: RgbImage): Uint8Array {
  const png = Object.assign(new PNG(), {
    width,
    height,
    data: Buffer.from(data.buffer, data.byteOffset, data.length),
  });
  // Frames are encoded as the program runs, so speed matters more than size.
  const quickly = { filterType: DIFFERENCE_FROM_LEFT, deflateLevel: 1, deflateStrategy: 0 };
  return PNG.sync.write(png, {
    colorType: RGB,
    inputColorType: RGB,
    inputHasAlpha: false,
    ...quickly,
  });
}
