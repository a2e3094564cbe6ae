/** Draws the rows that are in sight, of far more than a browser could scroll through by itself. */
import { clamp } from '../../../core/base/numbers';
import {
  LARGEST_TABLE,
  type TableAnswer,
  type TableCell,
  type TableRow,
} from '../../../core/debug/memory/tables/table-protocol';
import { create } from '../../webview/page/dom';
import { drawColumns, drawRow } from './rows';

export const ROW_HEIGHT = 20;
/** The padding at the two ends of a row, as the style sheet has it. */
const ROW_PADDING = 10;

export interface Selection {
  cell: TableCell;
  row: TableRow;
  /** The row's place in the whole table. */
  index: number;
}

function selectable(row: TableRow | undefined): TableCell[] {
  return row?.cells.filter(({ id }) => id) ?? [];
}

export class Grid {
  /** The row at the top, with a fraction, so that a slow wheel still gets somewhere. */
  private exactTop = 0;
  private table: TableAnswer | undefined;
  private selectedId: string | undefined;

  /** `onChange` is called after each drawing. */
  constructor(
    private readonly view: HTMLElement,
    private readonly onChange: () => void,
  ) {}

  get top(): number {
    return Math.round(this.exactTop);
  }

  /** How many whole rows fit under the columns' headings. */
  get height(): number {
    return clamp(Math.floor(this.view.clientHeight / ROW_HEIGHT) - 1, 1, LARGEST_TABLE.height);
  }

  /** How many characters fit in a row. */
  get width(): number {
    const ruler = create('div', { className: 'ruler' });
    this.view.append(ruler);
    const characterWidth = ruler.getBoundingClientRect().width / 100 || Infinity;
    ruler.remove();
    const width = Math.floor((this.view.clientWidth - ROW_PADDING) / characterWidth);
    return clamp(width, 1, LARGEST_TABLE.width);
  }

  get lastTop(): number {
    return Math.max((this.table?.rowCount ?? 0) - this.height, 0);
  }

  /** Whether the rows at hand are about to run out. */
  get needsRows(): boolean {
    if (!this.table) return false;
    const { firstRow, rows, rowCount } = this.table;
    const margin = this.height >> 1;
    return (
      Math.max(this.top - margin, 0) < firstRow ||
      Math.min(this.top + this.height + margin, rowCount) > firstRow + rows.length
    );
  }

  get selection(): Selection | undefined {
    const { rows = [], firstRow = 0 } = this.table ?? {};
    for (const [offset, row] of rows.entries()) {
      const cell = selectable(row).find(({ id }) => id === this.selectedId);
      if (cell) return { cell, row, index: firstRow + offset };
    }
    return undefined;
  }

  get selectedElement(): HTMLElement | null {
    return this.view.querySelector('[aria-selected=true]');
  }

  /** An address in sight, by which to keep the place when rows come or go above it. */
  get anchor(): { address: number; row: number } | undefined {
    for (let row = this.top; row < this.top + this.height && this.top > 0; row++) {
      const address = this.rowAt(row)?.cells.find((cell) => cell.address !== undefined)?.address;
      if (address !== undefined) return { address, row };
    }
    return undefined;
  }

  get showsStackPointer(): boolean {
    return this.isInSight(this.table?.stackPointerRow);
  }

  /** `shift` is how far the answer has moved the top from where it was asked for. */
  load(table: TableAnswer | undefined, shift: number): void {
    this.table = table;
    this.selectedId = table?.found ?? this.selectedId;
    this.scrollTo(this.exactTop + shift);
  }

  scrollTo(top: number): void {
    this.exactTop = clamp(top, 0, this.lastTop);
    this.draw();
  }

  scrollBy(rows: number): void {
    this.scrollTo(this.exactTop + rows);
  }

  /** It scrolls just enough to bring the cell into sight, clear of a heading that covers the top row. */
  select(id: string | undefined): void {
    this.selectedId = id;
    const { index = this.top + 1 } = this.selection ?? {};
    const isCovered = this.headingOver(index) !== undefined && this.height > 1;
    this.scrollTo(clamp(this.top, index - this.height + 1, index - Number(isCovered)));
  }

  /** Selects the first or the last cell in sight. */
  selectInSight(end: 'first' | 'last'): void {
    const first = this.top + Number(this.headingOver(this.top) !== undefined);
    const rows = Array.from({ length: this.top + this.height - first }, (_, row) => first + row);
    const cells = rows.flatMap((row) => selectable(this.rowAt(row)));
    this.selectedId = cells.at(end === 'first' ? 0 : -1)?.id;
    this.draw();
  }

  /** To the cell before or after, which may be in another row. */
  moveAlong(step: -1 | 1): void {
    const { selection } = this;
    if (!selection) return this.selectInSight('first');
    const cells = this.table?.rows.flatMap(selectable) ?? [];
    this.select((cells[cells.indexOf(selection.cell) + step] ?? selection.cell).id);
  }

  /** Up or down by so many rows, passing over those with nothing to select. */
  moveRows(count: number): void {
    const { selection } = this;
    if (!selection) return this.selectInSight('first');
    const column = selectable(selection.row).indexOf(selection.cell);
    const step = Math.sign(count);
    let target: TableCell | undefined;
    for (let row = selection.index + step; this.rowAt(row); row += step) {
      const cells = selectable(this.rowAt(row));
      target = cells[column] ?? cells.at(-1) ?? target;
      if (target && Math.abs(row - selection.index) >= Math.abs(count)) break;
    }
    if (target) this.select(target.id);
    else this.scrollBy(count);
  }

  private isInSight(row: number | undefined): boolean {
    return row !== undefined && row >= this.top && row < this.top + this.height;
  }

  private rowAt(index: number): TableRow | undefined {
    return this.table?.rows[index - this.table.firstRow];
  }

  private headingOver(index: number): TableRow | undefined {
    const { table } = this;
    const kind = this.rowAt(index)?.kind;
    if (!table || (kind !== 'member' && kind !== 'spare')) return undefined;
    const above = table.rows.slice(0, index - table.firstRow);
    return above.findLast((row) => row.kind === 'heading') ?? table.heading;
  }

  private draw(): void {
    const { view, table, top, selectedId } = this;
    // One more than fit, since a part of it shows.
    const rows = Array.from({ length: this.height + 1 }, (_, offset) => {
      const heading = offset === 0 && this.height > 1 ? this.headingOver(top) : undefined;
      const row = heading ?? this.rowAt(top + offset);
      return row ? [drawRow(row, top + offset, selectedId)] : [];
    });
    view.replaceChildren(...(table ? [drawColumns(table.columns)] : []), ...rows.flat());
    view.ariaRowCount = String((table?.rowCount ?? 0) + 1);
    const active = this.selectedElement?.id;
    if (active) view.setAttribute('aria-activedescendant', active);
    else view.removeAttribute('aria-activedescendant');
    this.onChange();
  }
}
