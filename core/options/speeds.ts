/** About how many instructions a second MARS runs. Games with delay loops are tuned to it. */
export const MARS_SPEED = 5_000_000;

/** A number is instructions a second. `automatic` is full speed, or MARS's for a game that needs it. */
export type SpeedChoice = 'automatic' | 'full' | number;
