/** Reads the display's settings out of a program's header comment. */
import { DEFAULT_DISPLAY, type DisplaySettings, ifPossible } from './display';

const SEARCHED_LENGTH = 20_000;

export interface StatedDisplay extends DisplaySettings {
  /** The settings that the comments really give. The others are MARS's defaults. */
  given: Partial<DisplaySettings>;
}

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
export function statedDisplay(source: string): StatedDisplay | undefined {
  const comments = (source.slice(0, SEARCHED_LENGTH).match(/#.*/g) ?? []).join('\n').toLowerCase();
  const stated = (thing: string, side: 'width' | 'height'): number | undefined => {
    const single = new RegExp(`${thing} ${side}(?: in pixels)?[ \\t:=-]*(\\d+)`).exec(comments);
    const pair = new RegExp(`${thing}[a-z /&()]*[ \\t:=-]*(\\d+) ?[x*] ?(\\d+)`).exec(comments);
    const digits = single?.[1] ?? pair?.[side === 'width' ? 1 : 2];
    return digits === undefined ? undefined : Number(digits);
  };
  const [width, unitWidth] = [stated('display', 'width'), stated('unit', 'width')];
  if (!(width && unitWidth) && !/bitmap (display|screen)/.test(comments)) return undefined;
  const [height, unitHeight] = [stated('display', 'height'), stated('unit', 'height')];
  const base = statedBase(comments);
  const settings = ifPossible({
    width: width ?? DEFAULT_DISPLAY.width,
    height: height ?? DEFAULT_DISPLAY.height,
    unitWidth: unitWidth ?? 1,
    unitHeight: unitHeight ?? unitWidth ?? 1,
    base: base ?? DEFAULT_DISPLAY.base,
  });
  return settings && { ...settings, given: { width, height, unitWidth, unitHeight, base } };
}
