/** The robot's picture as an image, in MARS's colours. */
import { type RgbImage, rgbImage } from '../../base/rgb-image';
import { areaOf, type RobotPicture } from '../../base/robot-picture';

const Colour = { ground: 0xffffff, track: 0x0000ff, robot: 0x000000 } as const;
/** MARS draws a square of this size, with the robot's position at its top left. */
const ROBOT_SIZE = 20;
const SMALLEST_SIDE = 512;
/** A larger drawing is scaled down to this. */
const LARGEST_SIDE = 2048;

export function robotImage(picture: RobotPicture): RgbImage {
  const area = areaOf(picture, SMALLEST_SIDE - ROBOT_SIZE);
  const scale = Math.min(1, (LARGEST_SIDE - ROBOT_SIZE) / Math.max(area.width, area.height));
  const [width, height] = [area.width, area.height].map(
    (side) => Math.round(side * scale) + ROBOT_SIZE,
  ) as [number, number];
  const words = new Int32Array(width * height).fill(Colour.ground);
  const indexOf = (x: number, y: number): number =>
    Math.round((y - area.top) * scale) * width + Math.round((x - area.left) * scale);
  for (const [x1, y1, x2, y2] of picture.tracks) {
    const steps = Math.ceil(scale * Math.max(Math.abs(x2 - x1), Math.abs(y2 - y1), 1));
    for (let step = 0; step <= steps; step++) {
      const share = step / steps;
      words[indexOf(x1 + share * (x2 - x1), y1 + share * (y2 - y1))] = Colour.track;
    }
  }
  for (let row = 0; row < ROBOT_SIZE; row++) {
    const start = indexOf(picture.x, picture.y) + row * width;
    words.fill(Colour.robot, start, start + ROBOT_SIZE);
  }
  return rgbImage(words, width);
}
