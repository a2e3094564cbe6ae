/** How far memory goes on in one state from an address, which may lie outside the 32 bits. */
import type { Inspected } from '../../inspection/variable';

const END_OF_MEMORY = 2 ** 32;

function lengthWhile(start: number, most: number, holds: (address: number) => boolean): number {
  let length = 0;
  while (length < most && holds(start + length)) length++;
  return length;
}

function exists(address: number): boolean {
  return address >= 0 && address < END_OF_MEMORY;
}

export function unreadableLength({ machine }: Inspected, start: number, most: number): number {
  return lengthWhile(start, most, (at) => !exists(at) || !machine.mmu.hasMemoryAt(at));
}

export function writableLength({ machine }: Inspected, start: number, most: number): number {
  return lengthWhile(
    start,
    most,
    (at) => exists(at) && typeof machine.mmu.translate(at, 'store') === 'number',
  );
}
