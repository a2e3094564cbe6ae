/** Draws the robot and its tracks on a grid, at whatever scale shows them all. */
import { type Area, areaOf, type RobotPicture } from '../../../core/base/robot-picture';
import { draw } from '../../webview/page/dom';

/** The side of the smallest area that is shown, in the robot's pixels. */
const SMALLEST_SIDE = 100;
/** Room on the screen for the grid's numbers, and for a robot at the edge. */
const Margin = { left: 40, top: 26, right: 16, bottom: 14 } as const;
const CLOSEST_GRID_LINES = 44;

/** The next of 1, 2, 5, 10, 20 and so on. */
function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

/** The area grows in jumps, so that the scale does not change with each step of the robot. */
function shownArea(picture: RobotPicture): Area {
  const { left, top, width, height } = areaOf(picture, SMALLEST_SIDE);
  const jump = roundStep(Math.max(width, height, (5 * SMALLEST_SIDE) / 2) / 10);
  const [x, y] = [Math.floor(left / jump) * jump, Math.floor(top / jump) * jump];
  const side = (length: number): number => Math.ceil(length / jump) * jump;
  return { left: x, top: y, width: side(left + width - x), height: side(top + height - y) };
}

function multiples(step: number, from: number, length: number): number[] {
  const first = Math.ceil(from / step);
  const count = Math.floor((from + length) / step) - first + 1;
  return Array.from({ length: count }, (_, index) => (first + index) * step);
}

export function drawField(picture: RobotPicture, width: number, height: number): SVGElement {
  const area = shownArea(picture);
  const across = Math.max(width - Margin.left - Margin.right, 1);
  const down = Math.max(height - Margin.top - Margin.bottom, 1);
  const scale = Math.min(across / area.width, down / area.height);
  const screenX = (x: number): number => Margin.left + (x - area.left) * scale;
  const screenY = (y: number): number => Margin.top + (y - area.top) * scale;
  const step = roundStep(CLOSEST_GRID_LINES / scale);
  const columns = multiples(step, area.left, across / scale).flatMap((x) => [
    draw('path', { class: 'grid', d: `M${screenX(x)} ${Margin.top}v${down}` }),
    draw('text', { class: 'column', x: screenX(x), y: Margin.top - 12 }, String(x)),
  ]);
  const rows = multiples(step, area.top, down / scale).flatMap((y) => [
    draw('path', { class: 'grid', d: `M${Margin.left} ${screenY(y)}h${across}` }),
    draw('text', { class: 'row', x: Margin.left - 11, y: screenY(y) + 4 }, String(y)),
  ]);
  const tracks = picture.tracks.map(
    ([x1, y1, x2, y2]) => `M${screenX(x1)} ${screenY(y1)}L${screenX(x2)} ${screenY(y2)}`,
  );
  const pose = `translate(${screenX(picture.x)} ${screenY(picture.y)}) rotate(${picture.heading % 360})`;
  return draw(
    'svg',
    { width, height, 'aria-hidden': 'true' },
    ...columns,
    ...rows,
    draw('path', { class: 'tracks', d: tracks.join('') }),
    draw('path', { class: 'robot', d: 'M0 -10L7 8L0 4L-7 8z', transform: pose }),
  );
}
