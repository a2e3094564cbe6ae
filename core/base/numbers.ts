export const MEGABYTE = 1024 * 1024;

/** The unsigned value in hexadecimal, with no prefix. */
export function hexDigits(value: number, digits = 8): string {
  return (value >>> 0).toString(16).padStart(digits, '0');
}

export function hex(value: number, digits = 8): string {
  return `0x${hexDigits(value, digits)}`;
}

export function binaryDigits(value: number, digits = 32): string {
  return (value >>> 0).toString(2).padStart(digits, '0');
}

export function alignUp(value: number, alignment: number): number {
  return Math.ceil(value / alignment) * alignment;
}

export function signExtend(value: number, bits: number): number {
  return (value << (32 - bits)) >> (32 - bits);
}

export function singleToBits(value: number): number {
  const view = new DataView(new ArrayBuffer(4));
  view.setFloat32(0, value);
  return view.getInt32(0);
}

export function bitsToSingle(bits: number): number {
  const view = new DataView(new ArrayBuffer(4));
  view.setInt32(0, bits);
  return view.getFloat32(0);
}

export function doubleToBits(value: number): { high: number; low: number } {
  const view = new DataView(new ArrayBuffer(8));
  view.setFloat64(0, value);
  return { high: view.getInt32(0), low: view.getInt32(4) };
}

export function bitsToDouble(high: number, low: number): number {
  const view = new DataView(new ArrayBuffer(8));
  view.setInt32(0, high);
  view.setInt32(4, low);
  return view.getFloat64(0);
}

export const NUMBER_SIZES = { byte: 1, half: 2, word: 4, float: 4, double: 8 } as const;
export type NumberType = keyof typeof NUMBER_SIZES;

/** An address in decimal, hexadecimal or binary. Undefined if the text is not a number. */
export function parseAddress(text: string): number | undefined {
  const value = /^\d/.test(text) ? Number(text) : NaN;
  return Number.isNaN(value) ? undefined : value;
}

export function isPrintable(byte: number): boolean {
  return (byte >= 0x20 && byte < 0x7f) || byte === 0x09 || byte === 0x0a;
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(value, most));
}
