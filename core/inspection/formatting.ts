import { joined, type Text } from '../base/message';
import { binaryDigits, bitsToSingle, hex, signExtend } from '../base/numbers';
import { shortestSingle } from '../machine/services/float-spelling';
import { quote } from '../syntax/literals';
import type { NumberFormat } from './number-formats';
import type { Bits, Variable } from './variable';

const ELEMENTS_IN_SUMMARY = 12;

function formatBits({ value, size }: Bits, format: NumberFormat): string {
  const width = 8 * size;
  const unsigned = (value << (32 - width)) >>> (32 - width);
  switch (format) {
    case 'hex':
      return hex(unsigned, 2 * size);
    case 'signed':
      return String(signExtend(value, width));
    case 'unsigned':
      return String(unsigned);
    case 'binary':
      return `0b${binaryDigits(unsigned, width)}`;
    case 'character':
      return quote(String.fromCharCode(value & 0xff), "'");
    case 'float':
      return size === 4 ? String(shortestSingle(bitsToSingle(value))) : String(unsigned);
  }
}

export function summaryOf(length: number, element: (index: number) => Text): Text {
  const shown = Array.from({ length: Math.min(length, ELEMENTS_IN_SUMMARY) }, (_, index) =>
    element(index),
  );
  const items = length > shown.length ? [...shown, '…'] : shown;
  return joined('[', ...items.flatMap((item, index) => (index > 0 ? [', ', item] : item)), ']');
}

/** The elements of an array take its format. */
export function withFormat(variable: Variable, format: NumberFormat | undefined): Variable {
  const { bits, children } = variable;
  if (!format || variable.format) return variable;
  if (bits) return { ...variable, value: formatBits(bits, format), format };
  if (children?.length === undefined) return variable;
  const get = (start?: number, count?: number): Variable[] =>
    children.get(start, count).map((each) => withFormat(each, format));
  const value = summaryOf(children.length, (index) => get(index, 1)[0]?.value ?? '');
  return { ...variable, value, format, children: { length: children.length, get } };
}
