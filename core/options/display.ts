/** The settings of the bitmap display, as an option and as comments state them. */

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
const DEFAULT_DISPLAY = { width: 512, height: 256, unitWidth: 1, unitHeight: 1, base: 'data' };

export function formatDisplay({
  width,
  height,
  unitWidth,
  unitHeight,
  base,
}: DisplaySettings): string {
  return `${width}x${height}:${unitWidth}x${unitHeight}:${base}`;
}

function ifPossible(settings: DisplaySettings): DisplaySettings | undefined {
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

const SEARCHED_LENGTH = 20_000;

function statedBase(comments: string): string | undefined {
  const lines = comments.match(/.*base address.*/g) ?? [];
  const isAboutOther = (text: string): boolean => /keyboard|mmio|array|0xffff0000/.test(text);
  const line =
    lines.find((text) => /display|bitmap/.test(text) && !text.includes('keyboard')) ??
    lines.find((text) => !isAboutOther(text)) ??
    '';
  const word = /0x[\da-f]{1,8}\b/.exec(line) ?? /\bgp\b|heap|global|static/.exec(line);
  return word?.[0].replace('gp', '$gp').replace('static', 'data');
}

/**
 * What the comments near the top of a source say, in the words of MARS's tool. A mere mention of
 * the display gives the defaults. Undefined if they say nothing of it.
 */
export function statedDisplay(source: string): DisplaySettings | undefined {
  const comments = (source.slice(0, SEARCHED_LENGTH).match(/#.*/g) ?? []).join('\n').toLowerCase();
  const stated = (thing: string, side: 'width' | 'height'): number | undefined => {
    const single = new RegExp(`${thing} ${side}(?: in pixels)?[ \\t:=-]*(\\d+)`).exec(comments);
    const pair = new RegExp(`${thing}[a-z /&()]*[ \\t:=-]*(\\d+) ?[x*] ?(\\d+)`).exec(comments);
    const digits = single?.[1] ?? pair?.[side === 'width' ? 1 : 2];
    return digits === undefined ? undefined : Number(digits);
  };
  const [width, unitWidth] = [stated('display', 'width'), stated('unit', 'width')];
  if (!(width && unitWidth) && !/bitmap (display|screen)/.test(comments)) return undefined;
  return ifPossible({
    width: width ?? DEFAULT_DISPLAY.width,
    height: stated('display', 'height') ?? DEFAULT_DISPLAY.height,
    unitWidth: unitWidth ?? 1,
    unitHeight: stated('unit', 'height') ?? unitWidth ?? 1,
    base: statedBase(comments) ?? DEFAULT_DISPLAY.base,
  });
}

export function displayOrDefault(settings: DisplaySettings | undefined): DisplaySettings {
  return settings ?? DEFAULT_DISPLAY;
}
