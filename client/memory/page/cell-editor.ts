/** The box in which a cell's new value is typed. */
import type { CellLocation } from '../../../core/debug/memory/tables/table-protocol';
import type { Grid } from './grid';

const LEAST_WIDTH = 110;

export class CellEditor {
  /** The program may be running, so the place is fixed when the edit begins. */
  private location: CellLocation | undefined;

  constructor(
    private readonly input: HTMLInputElement,
    private readonly view: HTMLElement,
    private readonly grid: Grid,
    submit: (location: CellLocation, value: string) => void,
  ) {
    input.addEventListener('blur', () => (input.hidden = true));
    input.addEventListener('keydown', ({ key }) => {
      if (key === 'Enter' && this.location) submit(this.location, input.value);
      if (key === 'Enter' || key === 'Escape') view.focus();
    });
  }

  open(): void {
    const { input, view, grid } = this;
    const { id, location, draft } = grid.selection?.cell ?? {};
    if (!location || draft === undefined) return;
    grid.select(id);
    const cell = grid.selectedElement?.getBoundingClientRect();
    if (!cell) return;
    const { right } = view.getBoundingClientRect();
    const width = Math.max(
      location.shape === 'string' ? right - cell.left : cell.width,
      LEAST_WIDTH,
    );
    const left = Math.min(cell.left, right - width);
    Object.assign(input.style, { left: `${left}px`, top: `${cell.top}px`, width: `${width}px` });
    this.location = location;
    input.value = draft;
    input.hidden = false;
    input.focus();
    input.select();
  }

  /** Leaves the value as it is. */
  close(): void {
    if (!this.input.hidden) this.view.focus();
  }
}
