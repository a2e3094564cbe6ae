/** Moving strings and buffers between the program's memory and the host. */
import type { Memory } from '../memory/memory';

export interface BufferContext {
  memory: Memory;
}

/** The bytes up to, and not including, the first zero. */
export function loadString({ memory }: BufferContext, address: number): Uint8Array {
  const bytes: number[] = [];
  for (let byte = memory.loadByte(address); byte !== 0;) {
    bytes.push(byte);
    byte = memory.loadByte((address + bytes.length) | 0);
  }
  return new Uint8Array(bytes);
}

export function loadText(context: BufferContext, address: number): string {
  return new TextDecoder().decode(loadString(context, address));
}

export function loadBuffer({ memory }: BufferContext, address: number, size: number): Uint8Array {
  memory.requireRange(address, size, 'load');
  return new Uint8Array(size).map((_, index) => memory.loadByte((address + index) | 0));
}

export function storeBuffer({ memory }: BufferContext, address: number, bytes: Uint8Array): void {
  memory.requireRange(address, bytes.length, 'store');
  bytes.forEach((byte, index) => memory.storeByte((address + index) | 0, byte));
  memory.onBufferStore?.(address, bytes.length);
}

/** Stores as much of the text as fits in `size` bytes along with a terminator. */
export function storeString(
  context: BufferContext,
  address: number,
  size: number,
  text: Uint8Array,
): void {
  if (size < 1) return;
  const terminated = new Uint8Array(Math.min(text.length + 1, size));
  terminated.set(text.subarray(0, size - 1));
  storeBuffer(context, address, terminated);
}
