/** Turns the rows of a table into elements. */
import type { TableCell, TableRow } from '../../../core/debug/memory/tables/table-protocol';
import { create } from '../../webview/page/dom';
import { l10n } from '../../webview/page/language';

const MARKS = ['isChanged', 'isWatched', 'isLabelled'] as const;

function drawCell(cell: TableCell, role: string): HTMLElement {
  const { text, index, width, detail } = cell;
  const className = ['cell', cell.role, ...MARKS.filter((mark) => cell[mark])].join(' ');
  const drawn = create('div', { className, role });
  if (index) drawn.append(create('span', { className: 'index' }, index));
  drawn.append(create('span', { className: 'content' }, l10n.text(text)));
  drawn.style.width = `${width}ch`;
  if (cell.role !== 'note' && text !== '') drawn.title = l10n.text(detail ?? text);
  return drawn;
}

export function drawColumns(columns: readonly TableCell[]): HTMLElement {
  const cells = columns.map((column) => drawCell(column, 'columnheader'));
  return create('div', { className: 'row columns', role: 'row', ariaRowIndex: '1' }, ...cells);
}

/** `index` counts from 0, below the columns' headings. */
export function drawRow(
  { kind, cells }: TableRow,
  index: number,
  selected: string | undefined,
): HTMLElement {
  const drawn = cells.map((cell) => {
    const each = drawCell(cell, 'gridcell');
    if (cell.id) Object.assign(each, { id: cell.id, ariaSelected: String(cell.id === selected) });
    return each;
  });
  const properties = { className: `row ${kind}`, role: 'row', ariaRowIndex: String(index + 2) };
  return create('div', properties, ...drawn);
}
