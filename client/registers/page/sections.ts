/** What is under the table: the selected register's detail, and the program's data. */
import type { NamedValue, RegisterDetail } from '../../../core/debug/registers/view-model';
import { create, element } from '../../webview/page/dom';
import { l10n } from '../../webview/page/language';

export function showDetail(detail: RegisterDetail | undefined, canEdit: boolean): void {
  element('detail', HTMLElement).hidden = !detail;
  if (!detail) return;
  element('detail-name', HTMLElement).textContent = detail.name;
  element('role', HTMLElement).textContent = detail.description ?? '';
  element('edit', HTMLButtonElement).disabled = !canEdit || detail.editable === undefined;
  element('lastWrite', HTMLButtonElement).disabled = detail.editable === undefined;
  element('memory', HTMLButtonElement).disabled = !detail.pointsAtMemory;
  element('bits', HTMLElement).replaceChildren(
    ...detail.bits.map(({ name = '', digits }) =>
      create('span', {}, create('code', {}, digits), create('small', {}, name)),
    ),
  );
  element('readings', HTMLElement).replaceChildren(
    ...detail.readings.flatMap(({ name, value }) => [
      create('dt', {}, name),
      create('dd', {}, value),
    ]),
  );
}

/** Each label is a button that opens the memory view there. */
export class DataList {
  private readonly list = element('labels', HTMLElement);
  private values: HTMLElement[] = [];
  private names = '';

  constructor(private readonly open: (label: string) => void) {}

  show(labels: readonly NamedValue[], more: number): void {
    element('data', HTMLElement).hidden = labels.length === 0;
    const names = `${labels.map(({ name }) => name).join()} ${more}`;
    if (names !== this.names) this.rebuild(labels, more);
    this.names = names;
    for (const [index, value] of this.values.entries())
      value.textContent = labels[index]?.value ?? '';
  }

  private rebuild(labels: readonly NamedValue[], more: number): void {
    this.values = [];
    const items = labels.map(({ name, description = '' }) => {
      const value = create('span', { className: 'value' });
      this.values.push(value);
      const title = l10n.t('{type}. Click to see it in memory.', { type: description });
      const label = create('span', { className: 'name' }, name);
      const button = create('button', { title, onclick: () => this.open(name) }, label, ' ', value);
      return create('li', {}, button);
    });
    const rest = l10n.t('The memory view has {count:number} more.', { count: more });
    this.list.replaceChildren(...items, ...(more > 0 ? [create('li', {}, rest)] : []));
  }
}
