/** Draws the rows that are in sight, of far more than a browser could scroll through by itself. */
import { hexDigits, NUMBER_SIZES } from '../../../core/base/numbers';
import {
  type MemoryCell,
  type MemoryQuery,
  type MemoryRow,
  ROW_COUNT,
  ROW_SIZE,
} from '../../../core/debug/memory/memory-rows';
import { create } from '../../webview/page/dom';

export const ROW_HEIGHT = 20;
/** Rows are fetched this far beyond those in sight, so that scrolling never waits. */
const MARGIN = 80;

function element(className: string, role: string, text = ''): HTMLElement {
  return create('div', { className, role, textContent: text });
}

export class Grid {
  /** The row at the top, with a fraction. */
  top = 0;
  selected = 0;
  private loaded: { query: MemoryQuery; rows: MemoryRow[] } | undefined;
  private asked: MemoryQuery | undefined;

  constructor(
    private readonly view: HTMLElement,
    private readonly style: () => Pick<MemoryQuery, 'type' | 'isDecimal'>,
    private readonly fetch: (query: MemoryQuery) => void,
  ) {}

  get visibleRows(): number {
    return Math.max(Math.floor(this.view.clientHeight / ROW_HEIGHT), 1);
  }

  get cellSize(): number {
    return NUMBER_SIZES[this.style().type];
  }

  get selectedCell(): HTMLElement | null {
    return this.view.querySelector('[aria-selected=true]');
  }

  scrollTo(top: number): void {
    this.top = Math.min(Math.max(top, 0), ROW_COUNT - this.visibleRows);
    const { firstRow = Infinity, count = 0 } = this.asked ?? {};
    const [first, end] = [
      Math.max(this.top - MARGIN / 2, 0),
      Math.min(this.top + this.visibleRows + MARGIN / 2, ROW_COUNT),
    ];
    if (first < firstRow || end > firstRow + count) this.refresh();
    this.draw();
  }

  /** Brings it into sight: just, if it is near, and otherwise with some rows above it. */
  select(address: number): void {
    const inRange = Math.min(Math.max(address, 0), 2 ** 32 - 1);
    this.selected = inRange - (inRange % this.cellSize);
    const row = Math.floor(inRange / ROW_SIZE);
    const nearest = Math.min(Math.max(this.top, row - this.visibleRows + 1), row);
    this.scrollTo(
      Math.abs(nearest - this.top) > this.visibleRows
        ? row - Math.min(2, this.visibleRows >> 2)
        : nearest,
    );
  }

  refresh(): void {
    this.asked = {
      ...this.style(),
      firstRow: Math.max(Math.floor(this.top) - MARGIN, 0),
      count: this.visibleRows + 2 * MARGIN,
    };
    this.fetch(this.asked);
  }

  load(query: MemoryQuery, rows: MemoryRow[]): void {
    this.loaded = { query, rows };
    this.draw();
  }

  private draw(): void {
    const first = Math.floor(this.top);
    const { query, rows = [] } = this.loaded ?? {};
    const count = Math.min(this.visibleRows + 2, ROW_COUNT - first);
    const drawn = Array.from({ length: count }, (_, index) =>
      this.drawRow(first + index, rows[first + index - (query?.firstRow ?? 0)]),
    );
    const widest = Math.max(
      2,
      ...rows.flatMap(({ cells }) => cells.map(({ text = '' }) => text.length)),
    );
    this.view.style.setProperty('--cell-width', `${widest}ch`);
    this.view.style.setProperty('--shift', `${(first - this.top) * ROW_HEIGHT}px`);
    this.view.setAttribute('aria-activedescendant', `at-${this.selected}`);
    this.view.replaceChildren(...drawn);
  }

  private drawRow(number: number, row: MemoryRow | undefined): HTMLElement {
    const start = number * ROW_SIZE;
    const { cells = [], text = '', frame } = row ?? {};
    const drawn = element(frame === undefined ? 'row' : `row frame-${frame % 2}`, 'row');
    drawn.append(
      element('address', 'rowheader', hexDigits(start)),
      ...cells.map((cell, index) => this.drawCell(start + (index * ROW_SIZE) / cells.length, cell)),
      element('text', 'gridcell', text),
      element('notes', 'gridcell', cells.flatMap(({ notes }) => notes).join(' ')),
    );
    return drawn;
  }

  private drawCell(address: number, { text, notes, ...marks }: MemoryCell): HTMLElement {
    const classes = Object.entries({ ...marks, isMissing: text === undefined })
      .filter(([, isOn]) => isOn)
      .map(([name]) => name);
    const drawn = element(['cell', ...classes].join(' '), 'gridcell', text ?? '--');
    drawn.id = `at-${address}`;
    drawn.title = [`0x${hexDigits(address)}`, ...notes].join(' ');
    drawn.ariaSelected = String(address === this.selected);
    drawn.addEventListener('mousedown', () => {
      if (address !== this.selected) this.select(address);
    });
    return drawn;
  }
}
