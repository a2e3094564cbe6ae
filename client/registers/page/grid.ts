/** The table of registers. Its cells are changed in place, so the focus and an edit outlast a refresh. */
import { clamp } from '../../../core/base/numbers';
import type { NamedValue, RegisterCell } from '../../../core/debug/registers/view-model';
import { create } from '../../webview/page/dom';
import { l10n } from '../../webview/page/language';

const MOVES: Partial<Record<string, [rows: number, columns: number]>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  Home: [-Infinity, 0],
  End: [Infinity, 0],
};

function clamped<Item>(items: readonly Item[], index: number): Item | undefined {
  return items[clamp(index, 0, items.length - 1)];
}

function fieldChip({ name, value, description = '' }: NamedValue): HTMLElement {
  const className = /^(0b)?0+$/.test(value) ? 'field clear' : 'field';
  return create('span', { className, title: description }, `${name} `, create('b', {}, value));
}

class Cell {
  readonly element = create('div', { role: 'gridcell', tabIndex: -1 });
  private readonly value = create('span', { className: 'value' });
  private readonly notes = create('span', { className: 'for-readers' });
  private readonly fields = create('span', { className: 'fields' });

  constructor({ name, number, expression }: RegisterCell) {
    this.element.dataset.register = expression;
    const label = create('span', { className: 'name' }, name);
    const index = create('span', { className: 'number' }, String(number ?? ''));
    this.element.append(index, ' ', label, ' ', this.value, this.notes, this.fields);
  }

  show({ value, fields, isUsed, isRead, isLastWritten }: RegisterCell): void {
    const { classList } = this.element;
    classList.toggle('unused', !isUsed);
    classList.toggle('read', isRead);
    classList.toggle('written', isLastWritten);
    this.value.textContent = this.value.title = value;
    const notes = [
      isLastWritten && l10n.t('last written'),
      isRead && l10n.t('read by this line'),
      !isUsed && l10n.t('not used'),
    ];
    this.notes.textContent = notes.map((note) => (note ? `, ${note}` : '')).join('');
    this.fields.replaceChildren(...fields.map(fieldChip));
  }

  /** `commit` is called for Enter. Escape, or leaving the box, changes nothing. */
  edit(text: string, commit: (text: string) => void): void {
    const box = create('input', { type: 'text', value: text, ariaLabel: l10n.t('New value') });
    box.addEventListener('keydown', (event) => {
      // The function keys are the debugger's, and must reach VS Code.
      if (!/^F\d/.test(event.key)) event.stopPropagation();
      if (event.key === 'Enter') commit(box.value);
      if (event.key === 'Enter' || event.key === 'Escape') this.element.focus();
    });
    box.addEventListener('blur', () => box.remove());
    this.element.append(box);
    box.focus();
    box.select();
  }
}

export class RegisterGrid {
  private cells = new Map<string, Cell>();
  private layout: string[][] = [];

  constructor(
    private readonly element: HTMLElement,
    select: (expression: string) => void,
  ) {
    element.addEventListener('focusin', ({ target }) => {
      const expression = target instanceof HTMLElement ? target.dataset.register : undefined;
      if (expression !== undefined) select(expression);
    });
    element.addEventListener('keydown', (event) => this.move(event));
  }

  show(rows: readonly RegisterCell[][], selected: string | undefined): void {
    const layout = rows.map((row) => row.map(({ expression }) => expression));
    if (JSON.stringify(layout) !== JSON.stringify(this.layout)) this.rebuild(rows, selected);
    this.layout = layout;
    const tabStop = selected !== undefined && this.cells.has(selected) ? selected : layout[0]?.[0];
    for (const register of rows.flat()) {
      const cell = this.cells.get(register.expression);
      if (!cell) continue;
      cell.show(register);
      cell.element.tabIndex = register.expression === tabStop ? 0 : -1;
      cell.element.ariaSelected = String(register.expression === selected);
    }
  }

  cell(expression: string | undefined): Cell | undefined {
    return this.cells.get(expression ?? '');
  }

  private rebuild(rows: readonly RegisterCell[][], selected: string | undefined): void {
    const hadFocus = document.hasFocus() && this.element.contains(document.activeElement);
    this.cells = new Map(rows.flat().map((each) => [each.expression, new Cell(each)]));
    const elementsOf = (row: RegisterCell[]): HTMLElement[] =>
      row.flatMap(({ expression }) => this.cell(expression)?.element ?? []);
    this.element.replaceChildren(
      ...rows.map((row) => create('div', { role: 'row' }, ...elementsOf(row))),
    );
    if (hadFocus) this.cell(selected)?.element.focus();
  }

  private move(event: KeyboardEvent): void {
    const move = MOVES[event.key];
    const from = event.target instanceof HTMLElement ? event.target.dataset.register : undefined;
    if (!move || from === undefined) return;
    event.preventDefault();
    const row = this.layout.findIndex((each) => each.includes(from));
    const column = this.layout[row]?.indexOf(from) ?? 0;
    this.cell(
      clamped(clamped(this.layout, row + move[0]) ?? [], column + move[1]),
    )?.element.focus();
  }
}
