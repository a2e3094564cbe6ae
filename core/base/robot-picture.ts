/** What is shown of MARS's robot. Distances are in MARS's pixels, with y going down. */

export type Track = readonly [x1: number, y1: number, x2: number, y2: number];

export interface RobotPicture {
  x: number;
  y: number;
  /** In degrees: 0 is up, and 90 is right. */
  heading: number;
  isMoving: boolean;
  isTracking: boolean;
  /** The oldest first. */
  tracks: Track[];
  /** How many later tracks there was no room for. */
  lostTracks: number;
}

export interface Area {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** The smallest area that holds the start, the robot and its tracks, and is at least `least` each way. */
export function areaOf({ x, y, tracks }: RobotPicture, least: number): Area {
  let [left, top] = [Math.min(x, 0), Math.min(y, 0)];
  let [right, bottom] = [Math.max(x, 0), Math.max(y, 0)];
  for (const [x1, y1, x2, y2] of tracks) {
    [left, right] = [Math.min(left, x1, x2), Math.max(right, x1, x2)];
    [top, bottom] = [Math.min(top, y1, y2), Math.max(bottom, y1, y2)];
  }
  return { left, top, width: Math.max(right - left, least), height: Math.max(bottom - top, least) };
}
