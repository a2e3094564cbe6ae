import {
  REGISTER_BANKS,
  type RegisterDetail,
  type RegistersQuery,
} from '../../../core/debug/registers/view-model';
import { isNumberFormat } from '../../../core/inspection/number-formats';
import { choices } from '../../webview/page/choices';
import { connect, element } from '../../webview/page/dom';
import type { FromView, ToView } from '../protocol';
import { RegisterGrid } from './grid';
import { DataList, showDetail } from './sections';

const { post, listen } = connect<FromView, ToView>();
const status = element('status', HTMLElement);
const table = element('grid', HTMLElement);
let query: RegistersQuery = { bank: 'cpu' };
let detail: RegisterDetail | undefined;
/** What the user asked for before the selected register's detail had come. */
let earlyAction: Action | undefined;

function ask(wanted: RegistersQuery): void {
  if (wanted.selected !== query.selected) status.textContent = '';
  query = wanted;
  post({ kind: 'show', query });
}

const grid = new RegisterGrid(table, (selected) => ask({ ...query, selected }));
const data = new DataList((expression) => post({ kind: 'memory', expression }));
const markBank = choices(element('banks', HTMLElement), 'bank', (name) =>
  ask({ bank: REGISTER_BANKS.find((bank) => bank === name) ?? 'cpu' }),
);
const markFormat = choices(element('formats', HTMLElement), 'format', (name) =>
  post({ kind: 'format', format: isNumberFormat(name) ? name : undefined }),
);

type Action = 'edit' | 'memory' | 'lastWrite';

const KEYS: Partial<Record<string, Action>> = { enter: 'edit', m: 'memory', l: 'lastWrite' };

function act(action: Action): void {
  if (!detail || detail.expression !== query.selected) return void (earlyAction = action);
  if (element(action, HTMLButtonElement).disabled) return;
  const { expression, editable = '' } = detail;
  status.textContent = '';
  if (action !== 'edit') return post({ kind: action, expression });
  grid.cell(expression)?.edit(editable, (value) => post({ kind: 'edit', expression, value }));
}

for (const action of ['edit', 'memory', 'lastWrite'] as const)
  element(action, HTMLElement).addEventListener('click', () => act(action));
element('close', HTMLElement).addEventListener('click', () => {
  document.querySelector<HTMLElement>('[role=tab][aria-selected=true]')?.focus();
  ask({ bank: query.bank });
});
table.addEventListener('dblclick', ({ target }) => {
  if (!(target instanceof HTMLInputElement)) act('edit');
});
table.addEventListener('keydown', (event) => {
  const action = KEYS[event.key.toLowerCase()];
  if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  act(action);
});

listen((message) => {
  if (message.kind === 'problem') return void (status.textContent = message.message);
  if (message.kind === 'reset') return ask({ bank: 'cpu' });
  element('hint', HTMLElement).hidden = message.kind !== 'noRun';
  element('registers', HTMLElement).hidden = message.kind === 'noRun';
  if (message.kind === 'noRun') return;
  // The answer to a later question is on its way.
  if (message.query.bank !== query.bank || message.query.selected !== query.selected) return;
  const { answer } = message;
  if (message.isRunning) status.textContent = '';
  markBank(query.bank);
  markFormat(answer.format ?? '');
  table.dataset.bank = query.bank;
  grid.show(answer.rows, query.selected);
  detail = answer.detail;
  showDetail(detail, message.canEdit);
  data.show(answer.data, answer.moreData);
  const action = earlyAction;
  earlyAction = undefined;
  if (action) act(action);
});
markBank(query.bank);
markFormat('');
ask(query);
