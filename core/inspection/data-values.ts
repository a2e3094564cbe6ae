/** Memory seen through the type with which a label was declared. */
import type { Text } from '../base/message';
import { hex, isPrintable, NUMBER_SIZES, type NumberType } from '../base/numbers';
import { shortestSingle } from '../machine/services/float-spelling';
import type { Label } from '../program/symbols';
import { quote } from '../syntax/literals';
import { summaryOf } from './formatting';
import { peekBytes, pointerText, stringAt } from './value-text';
import type { Bits, Inspected, Stored, Variable } from './variable';

export function scalarAt(address: number, type: NumberType): Stored {
  return { kind: 'memory', address: address >>> 0, type, length: 1, shape: 'scalar' };
}

/** A `.space` has no type, so it goes by what it holds and how it is aligned. */
export function storedAt(inspected: Inspected, { address, data }: Label): Stored {
  const { type = 'space', size = 0 } = data ?? {};
  const isSpace = type === 'space';
  if (
    type === 'ascii' ||
    type === 'asciiz' ||
    (isSpace && stringAt(inspected, address, size).isText)
  ) {
    return { kind: 'memory', address, type: 'byte', length: size, shape: 'string' };
  }
  const element = isSpace ? (address % 4 === 0 && size % 4 === 0 ? 'word' : 'byte') : type;
  const length = Math.floor(size / NUMBER_SIZES[element]);
  return {
    kind: 'memory',
    address,
    type: element,
    length,
    shape: length === 1 ? 'scalar' : 'array',
  };
}

export function elementOf({ address, type }: Stored, index: number): Stored {
  return scalarAt(address + index * NUMBER_SIZES[type], type);
}

/** Undefined where there is no memory. */
export function readScalar(inspected: Inspected, { address, type }: Stored): number | undefined {
  const bytes = peekBytes(inspected, address, NUMBER_SIZES[type]);
  if (bytes.length < NUMBER_SIZES[type]) return undefined;
  const view = new DataView(bytes.buffer);
  const little = !inspected.machine.memory.bigEndian;
  switch (type) {
    case 'byte':
      return view.getInt8(0);
    case 'half':
      return view.getInt16(0, little);
    case 'word':
      return view.getInt32(0, little);
    case 'float':
      return shortestSingle(view.getFloat32(0, little));
    case 'double':
      return view.getFloat64(0, little);
  }
}

function scalarText(inspected: Inspected, stored: Stored): string {
  const value = readScalar(inspected, stored);
  if (value === undefined) return '?';
  if (stored.type === 'word') return pointerText(inspected, value) ?? String(value);
  const isCharacter = stored.type === 'byte' && isPrintable(value);
  return isCharacter ? `${value} ${quote(String.fromCharCode(value), "'")}` : String(value);
}

function summary(inspected: Inspected, stored: Stored): Text {
  if (stored.shape === 'string') return stringAt(inspected, stored.address, stored.length).quoted;
  if (stored.length === 0) return hex(stored.address);
  return summaryOf(stored.length, (index) =>
    String(readScalar(inspected, elementOf(stored, index)) ?? '?'),
  );
}

function bitsOf(inspected: Inspected, stored: Stored): Bits | undefined {
  const value = readScalar(
    inspected,
    stored.type === 'float' ? { ...stored, type: 'word' } : stored,
  );
  return value === undefined || stored.type === 'double'
    ? undefined
    : { value, size: NUMBER_SIZES[stored.type] };
}

export function storedVariable(
  inspected: Inspected,
  name: Text,
  stored: Stored,
  expression: string,
): Variable {
  const { address, type, length, shape } = stored;
  const keepsNotation = shape === 'string' || type === 'float' || type === 'double';
  if (shape === 'scalar')
    return {
      name,
      value: scalarText(inspected, stored),
      bits: bitsOf(inspected, stored),
      type,
      expression,
      address,
      location: stored,
      keepsNotation,
    };
  const get = (start = 0, count = length): Variable[] =>
    Array.from({ length: Math.min(count, length - start) }, (_, offset) => {
      const index = `[${start + offset}]`;
      return storedVariable(
        inspected,
        index,
        elementOf(stored, start + offset),
        // A range cannot be indexed.
        expression.includes('@')
          ? `${type}[${hex(elementOf(stored, start + offset).address)}]`
          : expression + index,
      );
    });
  return {
    name,
    value: summary(inspected, stored),
    type: `${type}[${length}]`,
    expression,
    address,
    location: stored,
    keepsNotation,
    children: length > 0 ? { length, get } : undefined,
  };
}
