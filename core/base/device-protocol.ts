/** What passes between a machine's devices and whatever shows them to a user. */

export type DeviceInput =
  | { kind: 'keys'; text: string; isRepeat?: boolean }
  /** The key of the Digital Lab that is down, from 0 to 15, if any is. */
  | { kind: 'keypad'; pressed?: number }
  | { kind: 'switches'; value: number }
  /** A line's number is that of its bit in Cause.IP. */
  | { kind: 'interrupt'; line: number };

/** The devices that the program has used. */
export interface PanelState {
  /** The digits are left and right, with a bit for each segment. */
  lab?: { digits: [number, number]; pressed: number | undefined };
  board?: { leds: number; switches: number };
}

/** Pitch, instrument and volume are General MIDI's, from 0 to 127. */
export interface Note {
  pitch: number;
  milliseconds: number;
  instrument: number;
  volume: number;
}
