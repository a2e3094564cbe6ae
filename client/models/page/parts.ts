/** The pieces that the tabs are made of. */
import { type Message, type Text, withArguments } from '../../../core/base/message';
import type { SourceLine } from '../../../core/base/source';
import type { ChartRow } from '../../../core/models/results';
import { type Cell, cellText, isNumeric, type Table } from '../../../core/models/tables';
import { create } from '../../webview/page/dom';
import { l10n } from '../../webview/page/language';

/** A click on it is passed to the extension, which shows the line. */
export function link(place: SourceLine | undefined, text: string): Node {
  if (!place) return create('span', {}, text);
  const anchor = create(
    'a',
    { href: '#', title: l10n.t('Go to line {number}', { number: place.line }) },
    text,
  );
  anchor.dataset.place = JSON.stringify({ file: place.file, line: place.line });
  return anchor;
}

/** What is between backticks is code. */
function withCode(text: string): Node[] {
  return text.split('`').map((piece, index) => create(index % 2 ? 'code' : 'span', {}, piece));
}

/** A message in which some of the arguments are elements, such as links. */
export function withElements(message: Message, elements: Record<string, Node>): Node[] {
  const markers = Object.fromEntries(Object.keys(elements).map((name) => [name, `\0${name}\0`]));
  const pieces = l10n.text(withArguments(message, markers)).split('\0');
  return pieces.flatMap((piece, index) => (index % 2 ? (elements[piece] ?? []) : withCode(piece)));
}

export function paragraph(text: Text): HTMLElement {
  return create('p', {}, l10n.text(text));
}

/** What is too wide for the view scrolls sideways, by the keyboard too. */
export function scroller(name: string, content: Node): HTMLElement {
  return create(
    'div',
    { className: 'scroller', role: 'group', ariaLabel: name, tabIndex: 0 },
    content,
  );
}

export function table(name: string, { headings, rows }: Table<Node>): HTMLElement {
  const className = (column: number): string => (isNumeric(rows[0]?.[column]) ? 'number' : '');
  const cells = (tag: 'th' | 'td', row: readonly (Node | Cell)[]): HTMLElement =>
    create(
      'tr',
      {},
      ...row.map((cell, column) =>
        create(
          tag,
          { className: className(column) },
          cell instanceof Node ? cell : cellText(l10n, cell),
        ),
      ),
    );
  const body = rows.map((row) => cells('td', row));
  return scroller(name, create('table', {}, cells('th', headings), ...body));
}

/** A row's fate is not known until the cycle in which it is flushed. */
export function isFlushedBy({ fate, cycles }: ChartRow, cycle: number): boolean {
  return fate === 'flushed' && (cycles.at(-1) ?? 0) <= cycle + 1;
}
