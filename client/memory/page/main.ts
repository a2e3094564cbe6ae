/** The memory view's controls and keys. */
import { hex, type NumberType } from '../../../core/base/numbers';
import { ROW_COUNT, ROW_SIZE } from '../../../core/debug/memory/memory-rows';
import { connect, element } from '../../webview/page/dom';
import type { FromView, ToView } from '../protocol';
import { Grid, ROW_HEIGHT } from './grid';

const { post, listen } = connect<FromView, ToView>();

const view = element('grid', HTMLElement);
const status = element('status', HTMLElement);
const target = element('target', HTMLInputElement);
const follows = element('follows', HTMLInputElement);
const decimal = element('decimal', HTMLInputElement);
const slider = element('slider', HTMLInputElement);
const editor = element('editor', HTMLInputElement);
const type = element('type', HTMLSelectElement);

const grid = new Grid(
  view,
  () => ({ type: type.value as NumberType, isDecimal: decimal.checked }),
  (query) => post({ kind: 'fetch', query }),
);
let shortcuts: Record<string, number> | undefined;

function selectedExpression(): string {
  return `${type.value}[${hex(grid.selected)}]`;
}

function moved(): void {
  slider.value = String(Math.floor(grid.top));
  editor.hidden = true;
}

function goTo(address: number): void {
  grid.select(address);
  moved();
}

function locate(): void {
  status.textContent = '';
  if (target.value.trim() !== '') post({ kind: 'locate', expression: target.value });
}

function beginEditing(): void {
  const cell = grid.selectedCell;
  if (!cell || cell.classList.contains('isMissing')) return;
  const { left, top } = cell.getBoundingClientRect();
  Object.assign(editor.style, { left: `${left}px`, top: `${top}px` });
  const isHex = !decimal.checked && type.value !== 'float' && type.value !== 'double';
  editor.value = (isHex ? '0x' : '') + cell.textContent;
  editor.hidden = false;
  editor.focus();
  editor.select();
}

function toggleWatchpoint(): void {
  post({ kind: 'watch', expression: selectedExpression() });
}

function onGridKey(event: KeyboardEvent): void {
  const page = grid.visibleRows * ROW_SIZE;
  const steps: Partial<Record<string, number>> = {
    ArrowLeft: -grid.cellSize,
    ArrowRight: grid.cellSize,
    ArrowUp: -ROW_SIZE,
    ArrowDown: ROW_SIZE,
    PageUp: -page,
    PageDown: page,
  };
  const actions: Partial<Record<string, () => void>> = {
    Enter: beginEditing,
    w: toggleWatchpoint,
    g: () => target.select(),
  };
  const [step, action] = [steps[event.key], actions[event.key]];
  if (event.ctrlKey || event.metaKey || event.altKey || !(step ?? action)) return;
  event.preventDefault();
  if (step) goTo(grid.selected + step);
  else action?.();
}

function receive(message: ToView): void {
  switch (message.kind) {
    case 'rows':
      grid.load(message.query, message.rows);
      if (!shortcuts && target.value === '') goTo(message.shortcuts.data ?? 0);
      shortcuts = message.shortcuts;
      return;
    case 'located':
      return goTo(message.address);
    case 'changed':
      status.textContent = '';
      if (follows.checked) locate();
      return grid.refresh();
    case 'show':
      target.value = message.expression;
      return locate();
    case 'problem':
      status.textContent = message.message;
  }
}

slider.max = String(ROW_COUNT - 1);
slider.addEventListener('input', () => grid.scrollTo(Number(slider.value)));
view.addEventListener(
  'wheel',
  ({ deltaY, deltaMode }) => {
    grid.scrollTo(
      grid.top + (deltaMode === WheelEvent.DOM_DELTA_PIXEL ? deltaY / ROW_HEIGHT : deltaY),
    );
    moved();
  },
  { passive: true },
);
view.addEventListener('keydown', onGridKey);
view.addEventListener('mousedown', (event) => {
  event.preventDefault();
  view.focus();
  // The first click redraws the cell, so the browser sends no `dblclick`.
  if (event.detail === 2) beginEditing();
});
editor.addEventListener('keydown', ({ key }) => {
  if (key === 'Enter')
    post({ kind: 'edit', expression: selectedExpression(), value: editor.value });
  if (key === 'Enter' || key === 'Escape') view.focus();
});
editor.addEventListener('blur', () => (editor.hidden = true));
target.addEventListener('keydown', ({ key }) => {
  if (key !== 'Enter') return;
  locate();
  view.focus();
});
follows.addEventListener('change', locate);
for (const control of [type, decimal]) {
  control.addEventListener('change', () => {
    grid.refresh();
    goTo(grid.selected);
  });
}
for (const button of document.querySelectorAll<HTMLElement>('[data-shortcut]')) {
  button.addEventListener('click', () => {
    follows.checked = false;
    goTo(shortcuts?.[button.dataset.shortcut ?? ''] ?? 0);
    view.focus();
  });
}
element('watch', HTMLButtonElement).addEventListener('click', toggleWatchpoint);
window.addEventListener('resize', () => grid.scrollTo(grid.top));
listen(receive);
post({ kind: 'ready' });
