/** One register in full: its bits, and each way of reading them. */
import type { Localiser } from '../../base/localiser';
import { fromTable, msg, type Text } from '../../base/message';
import { binaryDigits, hex, hexDigits, isPrintable } from '../../base/numbers';
import { isAssignable } from '../../inspection/locations';
import { pointerText } from '../../inspection/value-text';
import type { Inspected, Variable } from '../../inspection/variable';
import { isFloatRegister } from '../../isa/register-use';
import { GENERAL_REGISTERS } from '../../isa/registers';
import { Slot } from '../../machine/arena';
import { quote } from '../../syntax/literals';
import type { RegisterDetail } from './view-model';

interface Parts {
  bits: { name?: Text; digits: string }[];
  readings: [name: Text, value: Text | false | undefined][];
}

const ROLES: Partial<Record<number, Text>> = {
  [Slot.pc]: msg('The address of the next instruction.'),
  [Slot.hi]: msg('The high half of a product, or the remainder of a division.'),
  [Slot.lo]: msg('The low half of a product, or the quotient of a division.'),
};

function roleOf(id: number, { type }: Variable): Text | undefined {
  const general = GENERAL_REGISTERS[id];
  if (!general) return isFloatRegister(id) ? undefined : (ROLES[id] ?? type);
  return msg('Register {number}. {role}', { number: id, role: fromTable(general.role) });
}

function integerParts(inspected: Inspected, value: number): Parts {
  const digits = binaryDigits(value >>> 0);
  return {
    bits: [0, 8, 16, 24].map((start) => ({ digits: digits.slice(start, start + 8) })),
    readings: [
      [msg('Decimal'), String(value | 0)],
      [msg('Unsigned'), (value | 0) < 0 && String(value >>> 0)],
      [msg('Hex'), hex(value)],
      [msg('Character'), isPrintable(value) && quote(String.fromCharCode(value), "'")],
      [msg('Points at'), pointerText(inspected, value, '')?.trim()],
    ],
  };
}

function exponentText(stored: number, bits: number): Text {
  const bias = 2 ** (bits - 1) - 1;
  if (stored === 0) return msg('0, for zero or a subnormal number');
  if (stored === 2 * bias + 1) return msg('all ones, for infinity or NaN');
  return `${stored} − ${bias} = ${stored - bias}`;
}

/** `words` go from the most significant. */
function floatParts(words: readonly number[], value: Text): Parts {
  const digits = words.map((word) => binaryDigits(word >>> 0)).join('');
  const exponentBits = words.length === 1 ? 8 : 11;
  const exponent = digits.slice(1, 1 + exponentBits);
  const fraction = digits.slice(1 + exponentBits);
  const stored = parseInt(exponent, 2);
  const significand = Number(stored > 0) + parseInt(fraction, 2) / 2 ** fraction.length;
  return {
    bits: [
      { name: msg('sign'), digits: digits.slice(0, 1) },
      { name: msg('exponent'), digits: exponent },
      { name: msg('fraction'), digits: fraction },
    ],
    readings: [
      [words.length === 1 ? msg('Single') : msg('Double'), value],
      [msg('Hex'), `0x${words.map((word) => hexDigits(word)).join('')}`],
      [msg('Exponent'), exponentText(stored, exponentBits)],
      [msg('Significand'), exponent.includes('0') && String(significand)],
    ],
  };
}

/** `shown` is the register's text in the chosen format. */
export function registerDetail(
  inspected: Inspected,
  variable: Variable,
  shown: string,
  l10n: Localiser,
): RegisterDetail | undefined {
  const { location, bits, expression, address } = variable;
  if (location?.kind !== 'register' || !bits || expression === undefined) return undefined;
  const { arena, memory } = inspected.machine;
  const { id, isDouble, isInteger } = location;
  const parts =
    isFloatRegister(id) && !isInteger
      ? floatParts(isDouble ? [arena.get(id + 1), bits.value] : [bits.value], variable.value)
      : integerParts(inspected, bits.value);
  const role = roleOf(id, variable);
  return {
    name: l10n.text(variable.name),
    expression,
    // The roles are Markdown, for hovers.
    description: role && l10n.text(role).replaceAll('`', ''),
    bits: parts.bits.map(({ name, digits }) => ({ name: name && l10n.text(name), digits })),
    readings: parts.readings.flatMap(([name, value]) =>
      value ? { name: l10n.text(name), value: l10n.text(value) } : [],
    ),
    editable: isAssignable(location) ? shown : undefined,
    pointsAtMemory: address !== undefined && memory.peekByte(address) !== undefined,
  };
}
