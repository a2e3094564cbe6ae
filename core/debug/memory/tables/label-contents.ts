/** The rows for what one label holds, which go under its heading. */
import { msg } from '../../../base/message';
import { NUMBER_SIZES } from '../../../base/numbers';
import { elementOf } from '../../../inspection/data-values';
import { peekBytes } from '../../../inspection/value-text';
import type { Inspected, Stored } from '../../../inspection/variable';
import { quote } from '../../../syntax/literals';
import { spanOf, widthOf, wrap } from './table';
import type { TableCell } from './table-protocol';
import { cellId, type ValueCells } from './value-cells';

/** A longer string is shown as an array of bytes. */
export const LONGEST_STRING = 4096;
/** The elements to a row that make indices easy to count. */
const COLUMN_COUNTS = [16, 10, 8, 5, 4, 2];
const LEAST_VALUE_WIDTH = 3;

export interface Contents {
  lineCount: number;
  line(index: number): TableCell[];
  lineOf(address: number): number;
}

/** The first `count` elements. With `isMeasured`, cells are only as wide as the values now need. */
export function arrayContents(
  values: ValueCells,
  { name, stored }: { name: string; stored: Stored },
  { count, width, isMeasured }: { count: number; width: number; isMeasured: boolean },
): Contents {
  const widthAt = (_: unknown, index: number): number =>
    values.textOf(elementOf(stored, index)).length;
  const valueWidth = isMeasured
    ? Math.max(LEAST_VALUE_WIDTH, ...Array.from({ length: count }, widthAt))
    : values.widthFor(stored.type);
  const indexWidth = `[${count - 1}]`.length;
  const cellWidth = spanOf(indexWidth, valueWidth);
  const fitting = COLUMN_COUNTS.filter((each) => each * spanOf(cellWidth) <= width + 1);
  // Of the two widest, one that divides the length tends to line up the rows of a matrix.
  const columns = fitting.slice(0, 2).find((each) => count % each === 0) ?? fitting[0] ?? 1;
  return {
    lineCount: Math.ceil(count / columns),
    line: (line) =>
      Array.from({ length: Math.min(columns, count - line * columns) }, (_, column) => {
        const at = line * columns + column;
        const index = `[${at}]`;
        const cell = values.cell(elementOf(stored, at), cellWidth, name + index);
        return { ...cell, index: index.padStart(indexWidth) };
      }),
    lineOf: (address) =>
      Math.floor((address - stored.address) / NUMBER_SIZES[stored.type] / columns),
  };
}

/** A string's bytes, up to the last that is not zero. A buffer may hold more after its text's end. */
export function textBytes(inspected: Inspected, { address, length }: Stored): Uint8Array {
  const bytes = peekBytes(inspected, address, Math.min(length, LONGEST_STRING + 1));
  return bytes.subarray(0, bytes.findLastIndex((byte) => byte !== 0) + 1);
}

/** Each character as it is written in a string, and the offset of its first byte. */
function charactersOf(bytes: Uint8Array): { text: string; offset: number }[] {
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  const characters = [];
  for (let offset = 0; offset < bytes.length;) {
    const lead = bytes[offset] ?? 0;
    const size = lead < 0xc0 ? 1 : Math.clz32(~lead << 24);
    const character =
      lead < 0x80
        ? String.fromCharCode(lead)
        : decoder.decode(bytes.subarray(offset, offset + size));
    const isText = lead < 0x80 || !/[\ufffd\p{Cc}]/u.test(character);
    // A digit after `\0` would be read back as part of it.
    const isEscaped =
      !isText || (lead === 0 && /[0-7]/.test(String.fromCharCode(bytes[offset + 1] ?? 0)));
    const escape = `\\x${lead.toString(16).padStart(2, '0')}`;
    characters.push({ text: isEscaped ? escape : quote(character).slice(1, -1), offset });
    offset += isText ? size : 1;
  }
  return characters;
}

export function stringContents(
  values: ValueCells,
  { name, stored, bytes }: { name: string; stored: Stored; bytes: Uint8Array },
  width: number,
): Contents {
  const characters = charactersOf(bytes);
  const pieces = characters.map(({ text }) => text);
  const draft = `"${pieces.join('')}"`;
  // The quotation marks are added afterwards, so that neither is left alone on a line.
  const texts = widthOf(draft) <= width ? [pieces.join('')] : wrap(pieces, width - 2);
  let next = 0;
  const lines = texts.map((text) => {
    const offset = characters[next]?.offset ?? 0;
    for (let used = 0; used < text.length;) used += pieces[next++]?.length ?? Infinity;
    return { text, offset };
  });
  const detail = msg('{name} at {address:hex}: {value}', {
    name,
    address: stored.address,
    value: draft,
  });
  return {
    lineCount: lines.length,
    line(index) {
      const { text = '', offset = 0 } = lines[index] ?? {};
      const address = stored.address + offset;
      const end = lines[index + 1]?.offset ?? Math.min(bytes.length + 1, stored.length);
      const shown = (index === 0 ? '"' : ' ') + text + (index === lines.length - 1 ? '"' : '');
      const cell = { id: cellId(address), address, text: shown, width: widthOf(shown) };
      const marks = values.marks(address, end - offset);
      return [{ ...cell, ...marks, role: 'string', location: stored, draft, detail }];
    },
    lineOf: (address) => lines.findLastIndex(({ offset }) => stored.address + offset <= address),
  };
}

export function scalarContents(
  values: ValueCells,
  { name, stored }: { name: string; stored: Stored },
): Contents {
  return {
    lineCount: 1,
    line: () => [values.cell(stored, values.textOf(stored).length, name)],
    lineOf: () => 0,
  };
}
