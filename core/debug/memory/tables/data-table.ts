/** The program's labelled data, by name and type. */
import { groupBy } from '../../../base/collections';
import { msg } from '../../../base/message';
import { hexDigits, NUMBER_SIZES } from '../../../base/numbers';
import { storedAt } from '../../../inspection/data-values';
import type { Inspected, Stored } from '../../../inspection/variable';
import type { Label } from '../../../program/symbols';
import {
  arrayContents,
  type Contents,
  LONGEST_STRING,
  scalarContents,
  stringContents,
  textBytes,
} from './label-contents';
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
import type { ShownType, TableCell, TableRow, TableSettings } from './table-protocol';
import type { ValueCells } from './value-cells';

/** A longer array would push the other labels out of reach, so at first only its start is shown. */
const LONGEST_WHOLE_ARRAY = 256;
const PREVIEW_LENGTH = 16;
/** Every answer reads the elements that it measures. */
const MOST_MEASURED = 4096;
const WIDTH_FOR_ADDRESSES = 52;
const LEAST_VALUE_WIDTH = 14;

/** What one label names, or several labels in one place. */
export interface Datum {
  name: string;
  names: string[];
  stored: Stored;
  size: number;
  /** The text of a string. */
  bytes?: Uint8Array;
  /** How many elements have rows, which is fewer than all for a long array that is not expanded. */
  shownLength: number;
}

function storedAs(inspected: Inspected, label: Label, type: ShownType | undefined): Stored {
  const size = label.data?.size ?? 0;
  const fits = type === 'string' || (type !== undefined && size >= NUMBER_SIZES[type]);
  const data = fits ? { size, type: type === 'string' ? ('asciiz' as const) : type } : label.data;
  return storedAt(inspected, { ...label, data });
}

export function labelledData(inspected: Inspected, settings: TableSettings): Datum[] {
  const types = new Map(settings.labelTypes);
  const labels = inspected.machine.program.symbols.dataLabels.filter(({ data }) => data?.size);
  return [...groupBy(labels, ({ address }) => address).values()].flatMap((group) => {
    const [label] = group;
    if (!label?.data) return [];
    const { name, data } = label;
    let stored = storedAs(inspected, label, types.get(name));
    let bytes = stored.shape === 'string' ? textBytes(inspected, stored) : undefined;
    if (bytes && bytes.length > LONGEST_STRING)
      [stored, bytes] = [{ ...stored, shape: 'array' }, undefined];
    const isCut =
      !bytes && stored.length > LONGEST_WHOLE_ARRAY && !settings.expanded.includes(name);
    const shownLength = isCut ? PREVIEW_LENGTH : stored.length;
    const names = group.map((each) => each.name);
    return { name, names, stored, size: data.size, bytes, shownLength };
  });
}

export function datumAt(data: readonly Datum[], address: number): Datum | undefined {
  return data.find(
    ({ stored, size }) => address >= stored.address && address < stored.address + size,
  );
}

function typeName({ type, shape, length }: Stored): string {
  if (shape === 'string') return 'string';
  return shape === 'array' ? `${type}[${length}]` : type;
}

function longest(texts: readonly string[], least: number): number {
  return texts.reduce((most, text) => Math.max(most, widthOf(text)), least);
}

class DataLayout {
  private readonly widths: { address: number[]; name: number; type: number; value: number };
  private measured = 0;

  constructor(
    private readonly values: ValueCells,
    data: readonly Datum[],
    private readonly width: number,
  ) {
    const address = width >= WIDTH_FOR_ADDRESSES ? [ADDRESS_WIDTH] : [];
    const type = longest(
      data.map(({ stored }) => typeName(stored)),
      6,
    );
    const room = width - spanOf(...address, type);
    const wanted = longest(
      data.flatMap(({ names }) => names),
      6,
    );
    const name = Math.min(wanted, Math.max(room - spanOf(LEAST_VALUE_WIDTH), 6));
    this.widths = { address, name, type, value: Math.max(room - spanOf(name), 6) };
  }

  get columns(): TableCell[] {
    const { address, name, type, value } = this.widths;
    return [
      ...address.map((width) => textCell('note', msg('Address'), width)),
      textCell('note', msg('Label'), name),
      textCell('note', msg('Type'), type),
      textCell('note', msg('Value'), value),
    ];
  }

  group(datum: Datum): RowGroup {
    const { name, stored, size, shownLength } = datum;
    const label = { name, type: stored.shape === 'string' ? stored.shape : stored.type };
    const contents = this.contentsOf(datum);
    const only = stored.shape !== 'array' && contents.lineCount === 1 ? contents.line(0) : [];
    const isInline = only.length > 0 && only.every(({ width }) => width <= this.widths.value);
    const heading = this.heading(datum, isInline ? only : this.expander(datum));
    const end =
      stored.address +
      (shownLength < stored.length ? shownLength * NUMBER_SIZES[stored.type] : size);
    return {
      rowCount: heading.length + (isInline ? 0 : contents.lineCount),
      row(index): TableRow {
        const cells = heading[index] ?? [
          textCell('note', '', 0),
          ...contents.line(index - heading.length),
        ];
        if (isInline) return { kind: 'plain', cells, label };
        return { kind: index === 0 ? 'heading' : 'member', cells, label };
      },
      rowOf(address) {
        if (address < stored.address || address >= end) return undefined;
        if (isInline) return heading.length - 1;
        return heading.length + Math.min(contents.lineOf(address), contents.lineCount - 1);
      },
    };
  }

  private contentsOf(datum: Datum): Contents {
    const { values } = this;
    const { bytes, stored, shownLength: count } = datum;
    const width = this.width - spanOf(0);
    if (bytes) return stringContents(values, { ...datum, bytes }, width);
    if (stored.shape === 'scalar') return scalarContents(values, datum);
    const isMeasured = count <= LONGEST_WHOLE_ARRAY && this.measured < MOST_MEASURED;
    if (isMeasured) this.measured += count;
    return arrayContents(values, datum, { count, width, isMeasured });
  }

  private expander({ stored, shownLength }: Datum): TableCell[] {
    if (stored.shape !== 'array' || stored.length <= LONGEST_WHOLE_ARRAY) return [];
    const text = shownLength < stored.length ? msg('Show all') : msg('Show fewer');
    const detail = msg('{shown:number} of {count:number} elements are shown.', {
      shown: shownLength,
      count: stored.length,
    });
    return [
      { ...textCell('button', text, this.widths.value), id: `all-${stored.address}`, detail },
    ];
  }

  /** Names that are too long for their column have rows of their own, before the rest. */
  private heading({ names, stored }: Datum, last: TableCell[]): TableCell[][] {
    const { widths } = this;
    const address = widths.address.map((width) =>
      textCell('address', hexDigits(stored.address), width),
    );
    const rest = [textCell('note', typeName(stored), widths.type), ...last];
    const all = names.join(' ');
    if (widthOf(all) <= widths.name)
      return [[...address, textCell('name', all, widths.name), ...rest]];
    const blank = widths.address.map((width) => textCell('note', '', width));
    const room = this.width - spanOf(...widths.address);
    return [
      ...wrap(names, room, ' ').map((line, index) => [
        ...(index === 0 ? address : blank),
        textCell('name', line, room),
      ]),
      [...blank, textCell('note', '', widths.name), ...rest],
    ];
  }
}

export function dataTable(values: ValueCells, data: readonly Datum[], width: number): Table {
  const layout = new DataLayout(values, data, width);
  return tableOfGroups(
    layout.columns,
    data.map((datum) => layout.group(datum)),
  );
}
