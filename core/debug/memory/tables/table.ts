/** A table that may have millions of rows, and so makes each one only when it is asked for. */
import { lastIndexAtMost } from '../../../base/collections';
import type { Text } from '../../../base/message';
import type { TableCell, TableRow } from './table-protocol';

export interface Table {
  columns: TableCell[];
  rowCount: number;
  row(index: number): TableRow | undefined;
  /** The first row of the group that a row is in. */
  groupStart(index: number): number;
  /** Undefined if the table has no row for the address. */
  rowOf(address: number): number | undefined;
}

/** Some rows that belong together, such as a label's. They count from 0. */
export interface RowGroup {
  rowCount: number;
  row(index: number): TableRow;
  rowOf(address: number): number | undefined;
}

export const ADDRESS_WIDTH = 8;

export function tableOfGroups(columns: TableCell[], groups: readonly RowGroup[]): Table {
  let rowCount = 0;
  const placed = groups.map((group) => {
    rowCount += group.rowCount;
    return { group, start: rowCount - group.rowCount };
  });
  const around = (index: number): (typeof placed)[number] | undefined =>
    placed[lastIndexAtMost(placed, index, ({ start }) => start)];
  return {
    columns,
    rowCount,
    row(index) {
      const found = around(index);
      return found?.group.row(index - found.start);
    },
    groupStart: (index) => around(index)?.start ?? 0,
    rowOf(address) {
      for (const { group, start } of placed) {
        const row = group.rowOf(address);
        if (row !== undefined) return start + row;
      }
      return undefined;
    },
  };
}

export function textCell(role: TableCell['role'], text: Text, width: number): TableCell {
  return { role, text, width };
}

/** The room that some columns take, with the space after each. */
export function spanOf(...widths: number[]): number {
  return widths.reduce((total, width) => total + width + 1, 0);
}

/** Chinese, Japanese and Korean characters are about twice as wide as others. */
export function widthOf(text: string): number {
  return text.length + (text.match(/[\u2e80-\ud7ff\uff00-\uff60]/g)?.length ?? 0);
}

/** Puts pieces on lines, with `gap` between neighbours. A piece that is wider than a line is split. */
export function wrap(pieces: readonly string[], width: number, gap = ''): string[] {
  const lines: string[] = [];
  const fitting = pieces.flatMap((piece) =>
    widthOf(piece) > Math.max(width, 4) ? wrap(Array.from(piece), width) : piece,
  );
  for (const piece of fitting) {
    const last = lines.at(-1);
    if (last === undefined || widthOf(last + gap + piece) > width) lines.push(piece);
    else lines[lines.length - 1] = last + gap + piece;
  }
  return lines;
}
