/** The memory view's controls and keys. */
import { hex, type NumberType } from '../../../core/base/numbers';
import type {
  ShownType,
  TableAnswer,
  TableKind,
} from '../../../core/debug/memory/tables/table-protocol';
import { choices } from '../../webview/page/choices';
import { connect, element } from '../../webview/page/dom';
import { l10n } from '../../webview/page/language';
import type { FromView, ToView } from '../protocol';
import { CellEditor } from './cell-editor';
import { Fetcher } from './fetcher';
import { Grid, ROW_HEIGHT } from './grid';

const { post, listen } = connect<FromView, ToView>();

const view = element('grid', HTMLElement);
const status = element('status', HTMLElement);
const detail = element('detail', HTMLElement);
const notice = element('notice', HTMLElement);
const target = element('target', HTMLInputElement);
const follows = element('follows', HTMLInputElement);
const isHex = element('hex', HTMLInputElement);
const slider = element('slider', HTMLInputElement);
const segment = element('segment', HTMLSelectElement);
const type = element('type', HTMLSelectElement);
const watch = element('watch', HTMLButtonElement);
const markKind = choices(element('kinds', HTMLElement), 'kind', (kind) =>
  switchTo({ kind: kind as TableKind }),
);

const grid = new Grid(view, showState);
const fetcher = new Fetcher(grid, (query) => post({ kind: 'fetch', query }));
const editor = new CellEditor(element('editor', HTMLInputElement), view, grid, (location, value) =>
  post({ kind: 'edit', location, value }),
);

let canEdit = false;

function editingHint(): string {
  return canEdit
    ? l10n.t('Double-click a value to change it.')
    : l10n.t('To change a value, pause the program or step back into it.');
}

/** Brings the controls into line with the settings, the position and the selection. */
function showState(): void {
  const { kind, inHex, rawType } = fetcher.settings;
  const { cell, row } = grid.selection ?? {};
  markKind(kind ?? '');
  isHex.checked = inHex.some((each) => each === kind);
  segment.hidden = kind !== 'raw';
  type.hidden = kind === 'stack';
  type.disabled = kind !== 'raw' && !row?.label;
  for (const option of type.options) option.hidden = option.value === 'string' && kind === 'raw';
  const shownType = kind === 'raw' ? rawType : (row?.label?.type ?? 'word');
  if (type.value !== shownType) type.value = shownType;
  watch.disabled = !cell?.location;
  watch.ariaPressed = String(cell?.isWatched === true);
  detail.textContent = detail.title = cell?.detail ? l10n.text(cell.detail) : editingHint();

  const { top, lastTop, height } = grid;
  Object.assign(slider, { max: String(lastTop), value: String(top), disabled: lastTop === 0 });
  slider.style.setProperty('--thumb', `${(height / (lastTop + height)) * slider.clientHeight}px`);
  if (grid.needsRows && !fetcher.isBusy) fetcher.fetch();
}

function showTable(answer: TableAnswer | undefined): void {
  fetcher.receive(answer);
  notice.textContent = answer
    ? l10n.t('This program has no labelled data. Choose Stack or Raw to see the rest of memory.')
    : l10n.t('Press F5 to run a program and see its memory.');
  notice.hidden = answer !== undefined && answer.rowCount > 0;
  view.classList.toggle('isEmpty', !notice.hidden);
  if (!answer) return;
  if (answer.problem) status.textContent = l10n.text(answer.problem);
  const options = answer.segments.map(({ id, name }) => new Option(l10n.text(name), id));
  const listed = (list: Iterable<HTMLOptionElement>): string =>
    Array.from(list, ({ outerHTML }) => outerHTML).join();
  // Replacing the options would close the list while a program runs.
  if (listed(options) !== listed(segment.options)) segment.replaceChildren(...options);
  const chosen = fetcher.settings.segment ?? '';
  if (segment.value !== chosen) segment.value = chosen;
}

function goToTarget(): void {
  status.textContent = '';
  if (target.value.trim() !== '') fetcher.fetch({ goTo: target.value });
}

function refresh(): void {
  const isFollowing = follows.checked && target.value.trim() !== '';
  if (isFollowing) return goToTarget();
  fetcher.fetch(grid.showsStackPointer ? { showsStackPointer: true } : {});
}

/** Another table or segment. Following would lead straight back. */
function switchTo(changes: { kind: TableKind; segment?: string }): void {
  follows.checked = false;
  status.textContent = '';
  // The raw table opens at the selected value, to show its bytes.
  const isSameMemory = changes.kind === 'raw' && fetcher.settings.kind !== 'raw';
  const address = isSameMemory ? grid.selection?.cell.address : undefined;
  const goTo = address === undefined ? undefined : hex(address);
  fetcher.change(changes, { startsAtTop: true, showsStackPointer: true, goTo });
}

function changeType(): void {
  const { kind, labelTypes } = fetcher.settings;
  const { cell, row } = grid.selection ?? {};
  // The selected address may be inside a cell of the new type.
  const atSelection = cell?.address === undefined ? {} : { goTo: hex(cell.address) };
  if (kind === 'raw') return fetcher.change({ rawType: type.value as NumberType }, atSelection);
  if (!row?.label) return;
  const chosen = new Map(labelTypes).set(row.label.name, type.value as ShownType);
  fetcher.change({ labelTypes: [...chosen] }, atSelection);
}

function edit(): void {
  if (canEdit) editor.open();
  else status.textContent = editingHint();
}

/** Edits the selected cell, or presses it if it is a button. */
function activate(): void {
  const { cell, row } = grid.selection ?? {};
  status.textContent = '';
  if (cell?.role !== 'button' || !row?.label) return edit();
  const expanded = new Set(fetcher.settings.expanded);
  if (!expanded.delete(row.label.name)) expanded.add(row.label.name);
  fetcher.change({ expanded: [...expanded] });
}

function toggleWatchpoint(): void {
  const { location } = grid.selection?.cell ?? {};
  if (location) post({ kind: 'watch', location });
}

function goToEnd(end: 'first' | 'last'): void {
  grid.scrollTo(end === 'first' ? 0 : Infinity);
  fetcher.fetch({ afterwards: () => grid.selectInSight(end) });
}

const KEYS: Partial<Record<string, () => void>> = {
  ArrowLeft: () => grid.moveAlong(-1),
  ArrowRight: () => grid.moveAlong(1),
  ArrowUp: () => grid.moveRows(-1),
  ArrowDown: () => grid.moveRows(1),
  PageUp: () => grid.moveRows(-grid.height),
  PageDown: () => grid.moveRows(grid.height),
  Home: () => goToEnd('first'),
  End: () => goToEnd('last'),
  Enter: activate,
  w: toggleWatchpoint,
  g: () => target.select(),
};

function receive(message: ToView): void {
  switch (message.kind) {
    case 'table':
      canEdit = message.canEdit;
      return showTable(message.answer);
    case 'changed':
      status.textContent = '';
      return refresh();
    case 'running':
      return refresh();
    case 'reset':
      follows.checked = false;
      return fetcher.reset();
    case 'show':
      target.value = message.expression;
      status.textContent = '';
      return fetcher.change({ kind: undefined }, { goTo: message.expression });
    case 'problem':
      status.textContent = message.message;
  }
}

view.addEventListener('keydown', (event) => {
  const action = KEYS[event.key.length === 1 ? event.key.toLowerCase() : event.key];
  if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  action();
});
view.addEventListener('focus', () => {
  if (!grid.selection && view.matches(':focus-visible')) grid.selectInSight('first');
});
// A click redraws the cell, so the browser sends neither `click` nor `dblclick`.
view.addEventListener('mousedown', (event) => {
  const cell = (event.target as Element).closest('[aria-selected]');
  event.preventDefault();
  if (cell) grid.select(cell.id);
  view.focus();
  if (cell && event.detail === (cell.classList.contains('button') ? 1 : 2)) activate();
});
view.addEventListener(
  'wheel',
  ({ deltaY, deltaMode }) => {
    editor.close();
    grid.scrollBy(deltaMode === WheelEvent.DOM_DELTA_PIXEL ? deltaY / ROW_HEIGHT : deltaY);
  },
  { passive: true },
);
slider.addEventListener('input', () => grid.scrollTo(Number(slider.value)));
target.addEventListener('keydown', ({ key }) => {
  if (key !== 'Enter') return;
  goToTarget();
  view.focus();
});
follows.addEventListener('change', refresh);
segment.addEventListener('change', () => switchTo({ kind: 'raw', segment: segment.value }));
type.addEventListener('change', changeType);
isHex.addEventListener('change', () => {
  const { kind, inHex } = fetcher.settings;
  const others = inHex.filter((each) => each !== kind);
  fetcher.change({ inHex: kind && isHex.checked ? [...others, kind] : others });
});
watch.addEventListener('click', toggleWatchpoint);
new ResizeObserver(() => view.clientWidth > 0 && fetcher.fetch()).observe(view);
window.addEventListener('focus', () => document.activeElement === document.body && view.focus());
listen(receive);
post({ kind: 'ready' });
