/** The cells that show what memory holds. */
import { msg } from '../../../base/message';
import { hexDigits, isPrintable, NUMBER_SIZES, type NumberType } from '../../../base/numbers';
import { overlaps, type Watchpoint } from '../../../engine/watchpoints';
import { readScalar } from '../../../inspection/data-values';
import { pointeeName, pointerText } from '../../../inspection/value-text';
import type { Inspected, Stored } from '../../../inspection/variable';
import { quote } from '../../../syntax/literals';
import type { MemoryChanges } from '../changes';
import type { TableCell } from './table-protocol';

const DECIMAL_WIDTHS: Record<NumberType, number> = {
  byte: 4,
  half: 6,
  word: 11,
  float: 15,
  double: 24,
};
const CHARACTER_WIDTH = ` '\\n'`.length;

export interface Notation {
  isHex: boolean;
  /** Bare numbers have no `0x`, and neither addresses nor characters stand out among them. */
  isBare: boolean;
}

function isReal(type: NumberType): boolean {
  return type === 'float' || type === 'double';
}

function hexOf(value: number, type: NumberType): string {
  return hexDigits(value).slice(-2 * NUMBER_SIZES[type]);
}

export function cellId(address: number): string {
  return `at-${address}`;
}

export class ValueCells {
  constructor(
    readonly inspected: Inspected,
    private readonly changes: MemoryChanges,
    private readonly watchpoints: readonly Watchpoint[],
    private readonly notation: Notation,
  ) {}

  /** The most room that a value of a type can need. */
  widthFor(type: NumberType): number {
    const { isHex, isBare } = this.notation;
    if (isHex && !isReal(type)) return 2 * NUMBER_SIZES[type] + (isBare ? 0 : 2);
    return DECIMAL_WIDTHS[type] + (type === 'byte' && !isBare ? CHARACTER_WIDTH - 1 : 0);
  }

  textOf(location: Stored, value = readScalar(this.inspected, location)): string {
    if (value === undefined) return '--';
    const { type } = location;
    const { isBare } = this.notation;
    if (isReal(type)) return String(value);
    if (this.isInHex(type, value)) return (isBare ? '' : '0x') + hexOf(value, type);
    if (isBare) return String(value);
    if (type === 'byte' && isPrintable(value))
      return `${quote(String.fromCharCode(value), "'")} ${value}`;
    return String(value);
  }

  /** The same cells in hex, for values that are known to be addresses. */
  get inHex(): ValueCells {
    const { inspected, changes, watchpoints, notation } = this;
    return new ValueCells(inspected, changes, watchpoints, { ...notation, isHex: true });
  }

  /** `name` is what the program calls the place, if anything. */
  cell(location: Stored, width: number, name?: string): TableCell {
    const { address, type } = location;
    const value = readScalar(this.inspected, location);
    const text = this.textOf(location, value);
    const cell: TableCell = { role: 'value', id: cellId(address), address, text, width };
    if (value === undefined)
      return { ...cell, detail: msg('There is no memory at {address:hex}.', { address }) };
    const described = { address, value: this.inFull(type, value) };
    return {
      ...cell,
      ...this.marks(address, NUMBER_SIZES[type]),
      location,
      draft: this.isInHex(type, value) ? `0x${hexOf(value, type)}` : String(value),
      detail: name
        ? msg('{name} at {address:hex}: {value}', { ...described, name })
        : msg('{address:hex}: {value}', described),
    };
  }

  marks(address: number, size: number): Pick<TableCell, 'isChanged' | 'isWatched'> {
    return {
      isChanged: this.changes.includes(address, size),
      isWatched: this.watchpoints.some((watchpoint) => overlaps(watchpoint, address, size)),
    };
  }

  private isInHex(type: NumberType, value: number): boolean {
    const { isHex, isBare } = this.notation;
    if (isHex) return !isReal(type);
    return !isBare && type === 'word' && pointeeName(this.inspected, value) !== undefined;
  }

  private inFull(type: NumberType, value: number): string {
    if (isReal(type)) return String(value);
    const pointer = type === 'word' ? pointerText(this.inspected, value) : undefined;
    return pointer ?? `${value} (0x${hexOf(value, type)})`;
  }
}
