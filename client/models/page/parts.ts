/** The pieces that the tabs are made of. */
import { grouped } from '../../../core/base/phrases';
import type { SourceLine } from '../../../core/base/source';
import type { ChartRow } from '../../../core/models/results';
import type { Table } from '../../../core/models/tables';
import { create } from '../../webview/page/dom';

type Cell = Node | string | number;

/** A click on it is passed to the extension, which shows the line. */
export function link(place: SourceLine | undefined, text: string): Node {
  if (!place) return create('span', {}, text);
  const anchor = create('a', { href: '#', title: `Go to line ${place.line}` }, text);
  anchor.dataset.place = JSON.stringify({ file: place.file, line: place.line });
  return anchor;
}

/** What is between backticks is code. */
export function withCode(text: string): Node[] {
  return text.split('`').map((piece, index) => create(index % 2 ? 'code' : 'span', {}, piece));
}

export function table({ headings, rows }: Table<Node>): HTMLElement {
  const isNumeric = (cell: Cell | undefined): boolean =>
    typeof cell === 'number' || (typeof cell === 'string' && cell.endsWith('%'));
  const className = (column: number): string => (isNumeric(rows[0]?.[column]) ? 'number' : '');
  const cells = (tag: 'th' | 'td', row: readonly Cell[]): HTMLElement =>
    create(
      'tr',
      {},
      ...row.map((cell, column) =>
        create(
          tag,
          { className: className(column) },
          typeof cell === 'number' ? grouped(cell) : cell,
        ),
      ),
    );
  return create('table', {}, cells('th', headings), ...rows.map((row) => cells('td', row)));
}

/** A row's fate is not known until the cycle in which it is flushed. */
export function isFlushedBy({ fate, cycles }: ChartRow, cycle: number): boolean {
  return fate === 'flushed' && (cycles.at(-1) ?? 0) <= cycle + 1;
}
