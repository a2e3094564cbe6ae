/** The settings of the bitmap display, and their syntax as an option. */

export interface DisplaySettings {
  /** In screen pixels. */
  width: number;
  height: number;
  /** The screen pixels that one word of memory colours. */
  unitWidth: number;
  unitHeight: number;
  /** An address, a label, or one of `DISPLAY_BASES`. */
  base: string;
}

export const DISPLAY_BASES = ['global', '$gp', 'data', 'heap', 'devices'] as const;
export const LARGEST_DISPLAY = 2048;

/** As MARS's tool opens. */
export const DEFAULT_DISPLAY = {
  width: 512,
  height: 256,
  unitWidth: 1,
  unitHeight: 1,
  base: 'data',
};

export function formatDisplay({
  width,
  height,
  unitWidth,
  unitHeight,
  base,
}: DisplaySettings): string {
  return `${width}x${height}:${unitWidth}x${unitHeight}:${base}`;
}

export function ifPossible(settings: DisplaySettings): DisplaySettings | undefined {
  const fits = (unit: number, size: number): boolean =>
    unit >= 1 && unit <= size && size <= LARGEST_DISPLAY;
  const { width, height, unitWidth, unitHeight } = settings;
  return fits(unitWidth, width) && fits(unitHeight, height) ? settings : undefined;
}

/** The unit and the base may be left out. Undefined if it is malformed. */
export function parseDisplay(text: string): DisplaySettings | undefined {
  const parts = /^(\d+)x(\d+)(?::(\d+)(?:x(\d+))?(?::([\w$.]+))?)?$/.exec(text.trim());
  if (!parts) return undefined;
  const [, width, height, unitWidth = 1, unitHeight = unitWidth, base = DEFAULT_DISPLAY.base] =
    parts;
  return ifPossible({
    width: Number(width),
    height: Number(height),
    unitWidth: Number(unitWidth),
    unitHeight: Number(unitHeight),
    base,
  });
}

export function displayOrDefault(settings: DisplaySettings | undefined): DisplaySettings {
  return settings ?? DEFAULT_DISPLAY;
}
