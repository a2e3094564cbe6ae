import { joined, type Text } from '../base/message';
import { binaryDigits, bitsToSingle, hex, isPrintable, signExtend } from '../base/numbers';
import { shortestSingle } from '../machine/services/float-spelling';
import { quote } from '../syntax/literals';
import type { ChosenFormats, NumberFormat } from './number-formats';
import { pointerText } from './value-text';
import type { Bits, Inspected, Variable } from './variable';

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
  const { bits, children, location } = variable;
  if (!format || variable.format) return variable;
  if (format === 'float' && location?.kind === 'register' && location.isDouble) return variable;
  if (bits) return { ...variable, value: formatBits(bits, format), format };
  if (children?.length === undefined) return variable;
  const get = (start?: number, count?: number): Variable[] =>
    children.get(start, count).map((each) => withFormat(each, format));
  const value = summaryOf(children.length, (index) => get(index, 1)[0]?.value ?? '');
  return { ...variable, value, format, children: { length: children.length, get } };
}

/** A number that is no character stays a number, since its low byte alone would mislead. */
function integerText(bits: Bits, format: NumberFormat): string {
  const isCharacter = bits.value === 0 || isPrintable(bits.value);
  return formatBits(bits, format === 'character' && !isCharacter ? 'signed' : format);
}

/** Applies the format for all values. In a concise view, that is for integers, and a pointer keeps its label. */
function withGeneralFormat(
  inspected: Inspected,
  variable: Variable,
  format: NumberFormat | undefined,
): Variable {
  if (!inspected.concise) return withFormat(variable, format);
  const { bits, children } = variable;
  if (!format || variable.format || variable.keepsNotation) return variable;
  if (bits) {
    const number = integerText(bits, format);
    const pointer = pointerText(inspected, bits.value, format === 'character' ? undefined : number);
    return { ...variable, value: pointer ?? number, format };
  }
  if (children?.length === undefined) return variable;
  const value = summaryOf(children.length, (index) => {
    const [element] = children.get(index, 1);
    return element?.bits ? integerText(element.bits, format) : '?';
  });
  return { ...variable, value };
}

/** `expression` is what the user would have chosen a format of its own for. */
export function withChosenFormat(
  inspected: Inspected,
  variable: Variable,
  expression: string,
  formats: ChosenFormats,
): Variable {
  const own = formats.get(variable.expression ?? expression);
  return own
    ? withFormat(variable, own)
    : withGeneralFormat(inspected, variable, formats.get(undefined));
}
