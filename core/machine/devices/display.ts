/** The bitmap display. It is a way of looking at memory, so drawing costs no more than storing. */
import { type DISPLAY_BASES, type DisplaySettings, parseDisplay } from '../../options/display';
import type { MemoryMap } from '../../options/memory-maps';
import type { Program } from '../../program/program';
import { addressNamed } from '../../program/symbols';

/** The words that a display shows, row by row. */
export interface Bitmap {
  address: number;
  columns: number;
  rows: number;
}

interface VideoMemory {
  peekWords(address: number, count: number): Int32Array;
}

export function configuredDisplay(program: Program): DisplaySettings | undefined {
  const { display } = program.options;
  return display === undefined ? program.statedDisplay : parseDisplay(display);
}

export function baseAddresses(map: MemoryMap): Record<(typeof DISPLAY_BASES)[number], number> {
  return {
    global: map.extern,
    $gp: map.globalPointer,
    data: map.sections.data,
    heap: map.heap,
    devices: map.devices,
  };
}

/** Whether the options or the comments leave nothing of the display to be guessed. */
export function isDisplayKnown({ options, statedDisplay }: Program): boolean {
  const { width, unitWidth, base } = statedDisplay?.given ?? {};
  return options.display !== undefined || Boolean(width && unitWidth && base);
}

/** Returns undefined if the settings' base is neither a known place nor a label. */
export function bitmapOf(
  { program, space }: { program: Program; space: { map: MemoryMap } },
  settings: DisplaySettings,
): Bitmap | undefined {
  const places = baseAddresses(space.map);
  const { base, width, height, unitWidth, unitHeight } = settings;
  const address =
    new Map(Object.entries(places)).get(base) ?? addressNamed(program.symbols.labels, base);
  if (address === undefined) return undefined;
  const [columns, rows] = [Math.floor(width / unitWidth), Math.floor(height / unitHeight)];
  return { address: address - (address % 4), columns, rows };
}

/** Each word is 0x00RRGGBB. */
export function bitmapPixels(
  { memory }: { memory: VideoMemory },
  { address, columns, rows }: Bitmap,
): Int32Array {
  return memory.peekWords(address, columns * rows);
}
