/** How numbers and memory are spelled for a reader. */
import { hex } from '../base/numbers';
import { SP } from '../isa/registers';
import { PAGE_SIZE, Slot } from '../machine/arena';
import { quote } from '../syntax/literals';
import type { Inspected } from './variable';

const LONGEST_STRING_SHOWN = 80;
/** With the compact memory maps, small numbers are addresses too, but seldom meant as such. */
const LOWEST_LIKELY_POINTER = 0x10000;

/** The bytes that can be read from an address on, up to `count` of them. */
export function peekBytes({ machine }: Inspected, address: number, count: number): Uint8Array {
  const bytes = new Uint8Array(Math.max(Math.min(count, 2 ** 32 - address), 0));
  for (let index = 0; index < bytes.length; index++) {
    const byte = machine.memory.peekByte(address + index);
    if (byte === undefined) return bytes.subarray(0, index);
    bytes[index] = byte;
  }
  return bytes;
}

/** The string at an address, quoted, and whether it reads as text. */
export function stringAt(
  inspected: Inspected,
  address: number,
  size = Infinity,
): { quoted: string; isText: boolean } {
  const bytes = peekBytes(inspected, address, Math.min(size, LONGEST_STRING_SHOWN + 1));
  const length = bytes.includes(0) ? bytes.indexOf(0) : bytes.length;
  const isCut = length > LONGEST_STRING_SHOWN;
  const shown = bytes.subarray(0, Math.min(length, LONGEST_STRING_SHOWN));
  const text = new TextDecoder().decode(shown, { stream: isCut });
  // Two printable bytes and a zero are as likely to be a small integer.
  const isText = length >= 3 && !/[^\P{Cc}\t\n\r]|\ufffd/u.test(text);
  return { quoted: quote(text) + (isCut ? '…' : ''), isText };
}

/** What a value points at, if it is an address in the program's memory. */
export function pointerText(inspected: Inspected, value: number): string | undefined {
  const { machine } = inspected;
  const { stack, heapStart } = machine.space;
  const address = value >>> 0;
  if (address < LOWEST_LIKELY_POINTER) return undefined;
  const inHeap = address >= heapStart && address < machine.arena.get(Slot.heapBreak) >>> 0;
  // Far below `$sp` or at the very top, it is more often a large integer than an address.
  const inStack =
    address >= Math.max(stack.start, (machine.register(SP) >>> 0) - PAGE_SIZE) &&
    address < stack.end - 3;
  const name =
    machine.program.symbols.nameOf(address) ?? (inHeap ? 'heap' : inStack ? 'stack' : undefined);
  if (name === undefined) return undefined;
  const string = machine.space.holdsInstruction(address) ? undefined : stringAt(inspected, address);
  return `${hex(address)} <${name}>${string?.isText ? ` ${string.quoted}` : ''}`;
}

export function registerText(inspected: Inspected, value: number): string {
  return pointerText(inspected, value) ?? `${value | 0} (${hex(value)})`;
}

/** A value's text without what is added after its number, which an editor offers for editing too. */
export function withoutNotes(text: string): string {
  return text.replace(/^(-?[\w.+-]+) (\(0x\w+\)|\(\p{L}[^:]*:.*|<\S+>.*|'.*')$/u, '$1');
}
