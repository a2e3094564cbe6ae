/** How numbers and memory are spelled for a reader. */
import { bitsToDouble, bitsToSingle, hex } from '../base/numbers';
import type { FloatUse } from '../isa/float-use';
import { SP } from '../isa/registers';
import { PAGE_SIZE, Slot } from '../machine/arena';
import { shortestSingle } from '../machine/services/float-spelling';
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

/** The label, the heap or the stack that a value points into, if it is likely to be an address. */
export function pointeeName({ machine }: Inspected, value: number): string | undefined {
  const { stack, heapStart } = machine.space;
  const address = value >>> 0;
  if (address < LOWEST_LIKELY_POINTER) return undefined;
  const inHeap = address >= heapStart && address < machine.arena.get(Slot.heapBreak) >>> 0;
  // Far below `$sp` or at the very top, it is more often a large integer than an address.
  const inStack =
    address >= Math.max(stack.start, (machine.register(SP) >>> 0) - PAGE_SIZE) &&
    address < stack.end - 3;
  const { symbols } = machine.program;
  const region = inHeap ? 'heap' : inStack ? 'stack' : undefined;
  return symbols.nameOf(address) ?? region ?? symbols.nameOfEnd(address);
}

/** What a value points at, if it is an address in the program's memory. `number` is how the value is written. */
export function pointerText(
  inspected: Inspected,
  value: number,
  number = hex(value),
): string | undefined {
  const name = pointeeName(inspected, value);
  if (name === undefined) return undefined;
  const address = value >>> 0;
  const isCode = inspected.machine.space.holdsInstruction(address);
  const string = isCode ? undefined : stringAt(inspected, address);
  return `${number} <${name}>${string?.isText ? ` ${string.quoted}` : ''}`;
}

export function registerText(inspected: Inspected, value: number): string {
  const number = inspected.concise ? String(value | 0) : `${value | 0} (${hex(value)})`;
  return pointerText(inspected, value) ?? number;
}

/** The number in an FPU register's bits. `nextBits` are those of the register after it. */
export function floatValue(use: FloatUse, bits: number, nextBits: number): number {
  if (use === 'double') return bitsToDouble(nextBits, bits);
  return use === 'single' ? shortestSingle(bitsToSingle(bits)) : bits;
}

/** A value's text without what is added after its number, which an editor offers for editing too. */
export function withoutNotes(text: string): string {
  return text.replace(/^(-?[\w.+-]+) (\(0x\w+\)|\(\p{L}[^:]*:.*|<\S+>.*|'.*')$/u, '$1');
}
