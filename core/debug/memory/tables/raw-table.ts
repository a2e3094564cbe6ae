/** A segment as plain memory, with as many bytes to a row as leave room for its labels. */
import { groupBy } from '../../../base/collections';
import { msg } from '../../../base/message';
import { hex, hexDigits, NUMBER_SIZES, type NumberType } from '../../../base/numbers';
import { scalarAt } from '../../../inspection/data-values';
import { peekBytes } from '../../../inspection/value-text';
import { FP, generalRegisterName, SP } from '../../../isa/registers';
import type { Machine } from '../../../machine/machine';
import { instructionsAt } from '../instructions';
import { asCharacters } from '../memory-rows';
import type { MemorySegment } from './segments';
import {
  ADDRESS_WIDTH,
  type RowGroup,
  spanOf,
  type Table,
  tableOfGroups,
  textCell,
  widthOf,
  wrap,
} from './table';
import type { TableCell } from './table-protocol';
import type { ValueCells } from './value-cells';

/** Labels get at least this room, and a longer one than the most goes on in the next row. */
const LABEL_WIDTH = { least: 6, most: 20 };
const INSTRUCTION_WIDTH = 26;

interface RowShape {
  bytes: number;
  /** What stands between the numbers and the labels. */
  reading?: 'characters' | 'instruction';
}

/** The first that fits is used. */
const SHAPES: readonly RowShape[] = [
  { bytes: 4, reading: 'instruction' },
  { bytes: 32, reading: 'characters' },
  { bytes: 16, reading: 'characters' },
  { bytes: 8, reading: 'characters' },
  { bytes: 8 },
  { bytes: 4, reading: 'characters' },
  { bytes: 4 },
];

interface Note {
  address: number;
  text: string;
}

/** In order of address. */
function notesIn(machine: Machine, { start, end, holdsCode }: MemorySegment): Note[] {
  const { program, space, bus } = machine;
  const { labels, dataLabels } = program.symbols;
  const isData = new Set(dataLabels);
  const named = space.map.separateCode
    ? labels.filter((label) => isData.has(label) !== Boolean(holdsCode))
    : labels;
  return [
    ...[SP, FP]
      .filter((register) => machine.register(register) !== 0)
      .map((register) => ({
        address: machine.register(register) >>> 0,
        text: `←${generalRegisterName(register)}`,
      })),
    ...named.map(({ address, name }) => ({ address, text: `${name}:` })),
    ...bus.devices.flatMap((device) =>
      device.registers.map(({ offset, name }) => ({
        address: space.map.devices + offset,
        text: `${name} (${device.name})`,
      })),
    ),
  ]
    .filter(({ address }) => address >= start && address < end)
    .sort((a, b) => a.address - b.address);
}

class RawLayout {
  private readonly shape: RowShape;
  private readonly valueWidth: number;
  private readonly labelWidth: number;

  constructor(
    private readonly values: ValueCells,
    private readonly segment: MemorySegment,
    private readonly type: NumberType,
    notes: readonly Note[],
    width: number,
  ) {
    const size = NUMBER_SIZES[type];
    const longest = notes.reduce((most, { text }) => Math.max(most, widthOf(text)), 0);
    const wanted = Math.min(Math.max(longest, LABEL_WIDTH.least), LABEL_WIDTH.most);
    const isCode = segment.holdsCode === true && type === 'word';
    this.valueWidth = values.widthFor(type);
    this.shape = SHAPES.filter(({ bytes }) => bytes >= size)
      .filter(({ reading }) => isCode || reading !== 'instruction')
      .find((shape) => this.spanOf(shape) + wanted <= width) ?? { bytes: Math.max(size, 4) };
    this.labelWidth = Math.max(width - this.spanOf(this.shape), LABEL_WIDTH.least);
  }

  get columns(): TableCell[] {
    const { shape, valueWidth, labelWidth } = this;
    const reading = shape.reading === 'instruction' ? msg('Instruction') : msg('Text');
    // A column of bytes in hexadecimal has room for two characters.
    const heading = (offset: number): string =>
      (valueWidth > 2 || offset < 16 ? '+' : '') + offset.toString(16);
    return [
      textCell('note', msg('Address'), ADDRESS_WIDTH),
      ...this.offsets(shape).map((offset) => textCell('value', heading(offset), valueWidth)),
      ...this.readingWidths(shape).map((width) => textCell('note', reading, width)),
      textCell('note', msg('Labels'), labelWidth),
    ];
  }

  /** Each group is a row with labels, more rows if they need them, and the rows up to the next label. */
  groups(notes: readonly Note[]): RowGroup[] {
    const { segment, shape } = this;
    const byRow = groupBy(notes, ({ address }) => address - (address % shape.bytes));
    const starts = [...new Set([segment.start, ...byRow.keys()])];
    return starts.map((start, index) =>
      this.group(start, starts[index + 1] ?? segment.end, byRow.get(start) ?? []),
    );
  }

  private group(start: number, end: number, notes: readonly Note[]): RowGroup {
    const { shape, labelWidth } = this;
    const lines = wrap(
      notes.flatMap(({ text }) => text.split(' ')),
      labelWidth,
      ' ',
    );
    const extra = Math.max(lines.length - 1, 0);
    return {
      rowCount: (end - start) / shape.bytes + extra,
      row: (index) => {
        const isExtra = index > 0 && index <= extra;
        const cells = isExtra
          ? [textCell('note', '', this.spanOf(shape) - 1)]
          : this.cellsAt(start + Math.max(index - extra, 0) * shape.bytes, notes);
        return {
          kind: 'plain',
          cells: [...cells, textCell('name', lines[index] ?? '', labelWidth)],
        };
      },
      rowOf(address) {
        if (address < start || address >= end) return undefined;
        const row = Math.floor((address - start) / shape.bytes);
        return row === 0 ? 0 : row + extra;
      },
    };
  }

  private cellsAt(start: number, notes: readonly Note[]): TableCell[] {
    const { shape, type } = this;
    const numbers = this.offsets(shape).map((offset) => {
      const at = start + offset;
      const here = notes.filter(
        ({ address }) => address >= at && address < at + NUMBER_SIZES[type],
      );
      return { ...this.numberAt(at), isLabelled: here.length > 0 };
    });
    return [
      textCell('address', hexDigits(start), ADDRESS_WIDTH),
      ...numbers,
      ...this.readingWidths(shape).map((width) => textCell('note', this.readingAt(start), width)),
    ];
  }

  private numberAt(address: number): TableCell {
    const { values, segment, type, valueWidth } = this;
    const { program, space, memory } = values.inspected.machine;
    const location = scalarAt(address, type);
    const cell = values.cell(location, valueWidth, program.symbols.nameOf(address));
    if (!segment.holdsCode || !space.map.separateCode) return cell;
    // Loads and stores cannot reach instructions that have a memory of their own.
    const word = memory.fetch(address);
    const { role, id, width } = cell;
    return { role, id, width, address, text: values.textOf(location, word), detail: hex(address) };
  }

  private readingAt(start: number): string {
    const { inspected } = this.values;
    return this.shape.reading === 'instruction'
      ? (instructionsAt(inspected, start, 0, 1)[0]?.text ?? '')
      : asCharacters(peekBytes(inspected, start, this.shape.bytes));
  }

  private offsets({ bytes }: RowShape): number[] {
    const size = NUMBER_SIZES[this.type];
    return Array.from({ length: bytes / size }, (_, index) => index * size);
  }

  private readingWidths({ bytes, reading }: RowShape): number[] {
    if (!reading) return [];
    return [reading === 'instruction' ? INSTRUCTION_WIDTH : bytes];
  }

  private spanOf(shape: RowShape): number {
    const numbers = this.offsets(shape).map(() => this.valueWidth);
    return spanOf(ADDRESS_WIDTH, ...numbers, ...this.readingWidths(shape));
  }
}

/** The type that a segment's cells have, when the user has asked for `wanted`. */
export function rawTypeOf(
  { space }: Machine,
  segment: MemorySegment,
  wanted: NumberType,
): NumberType {
  return segment.holdsCode && space.map.separateCode ? 'word' : wanted;
}

export function rawTable(
  values: ValueCells,
  segment: MemorySegment,
  type: NumberType,
  width: number,
): Table {
  const notes = notesIn(values.inspected.machine, segment);
  const layout = new RawLayout(values, segment, type, notes, width);
  return tableOfGroups(layout.columns, layout.groups(notes));
}
