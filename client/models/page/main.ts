/** The pipeline view's tabs and controls. */
import type { SourceLine } from '../../../core/base/source';
import { type ModelSettings, parseCache } from '../../../core/options/models';
import { connect, create, element } from '../../webview/page/dom';
import { l10n } from '../../webview/page/language';
import type { FromView, Tab, ToView } from '../protocol';
import { TAB_CONTENTS } from './tabs';

type Control = HTMLInputElement | HTMLSelectElement;

const BAD_CACHE = l10n.t(
  'A cache is BYTES:BLOCK:WAYS, such as 256:16:2. The block size and the number of sets are powers of 2.',
);

const { post, listen } = connect<FromView, ToView>();
const content = element('content', HTMLElement);
const status = element('status', HTMLElement);
const [back, on] = [element('back', HTMLButtonElement), element('on', HTMLButtonElement)];
const heatMap = element('heatMap', HTMLButtonElement);
const tabs = document.querySelectorAll<HTMLElement>('[data-tab]');
const controls = document.querySelectorAll<Control>('#settings [name]');

function showSettings(settings: ModelSettings): void {
  for (const control of controls) {
    const value = settings[control.name as keyof ModelSettings];
    if (control === document.activeElement) continue;
    if (control instanceof HTMLInputElement && typeof value === 'boolean') control.checked = value;
    else control.value = String(value ?? '');
  }
}

function changeSetting(control: Control): void {
  const { name, type } = control;
  const text = control.value.trim();
  const isCache = name === 'icache' || name === 'dcache';
  if (isCache && text === '') return post({ kind: 'settings', changes: {}, cleared: [name] });
  status.textContent = isCache && !parseCache(text) ? BAD_CACHE : control.validationMessage;
  if (status.textContent) return;
  const value =
    type === 'checkbox' && 'checked' in control
      ? control.checked
      : type === 'number'
        ? Number(text)
        : text;
  post({ kind: 'settings', changes: { [name]: value }, cleared: [] });
}

function show({ picture, tab, canStep, hasHeatMap }: ToView): void {
  for (const button of tabs) button.ariaSelected = String(button.dataset.tab === tab);
  for (const header of document.querySelectorAll<HTMLElement>('[data-for]'))
    header.hidden = header.dataset.for !== tab;
  heatMap.ariaPressed = String(hasHeatMap);
  back.disabled = !canStep || !picture || picture.cycle <= 1;
  on.disabled = !canStep || !picture || picture.isLastCycle;
  element('cycle', HTMLElement).textContent = picture
    ? l10n.t('Cycle {cycle:number}', { cycle: picture.cycle })
    : '';
  if (!picture)
    return content.replaceChildren(create('p', {}, l10n.t('Debug a MIPS program to see it here.')));
  showSettings(picture.settings);
  const late =
    picture.since > 0
      ? [
          create(
            'p',
            {},
            l10n.t('Counting from instruction {first:number}. Restart to count from the first.', {
              first: picture.since,
            }),
          ),
        ]
      : [];
  content.replaceChildren(...TAB_CONTENTS[tab](picture), ...late);
  const chart = content.querySelector('.chart');
  chart?.scrollTo(chart.scrollWidth, chart.scrollHeight);
}

for (const button of tabs)
  button.addEventListener('click', () => post({ kind: 'tab', tab: button.dataset.tab as Tab }));
for (const control of controls) control.addEventListener('change', () => changeSetting(control));
back.addEventListener('click', () => post({ kind: 'step', backwards: true }));
on.addEventListener('click', () => post({ kind: 'step', backwards: false }));
heatMap.addEventListener('click', () => post({ kind: 'heatMap' }));
content.addEventListener('click', (event) => {
  const place = event.target instanceof HTMLElement ? event.target.dataset.place : undefined;
  if (place === undefined) return;
  event.preventDefault();
  post({ kind: 'reveal', place: JSON.parse(place) as SourceLine });
});
listen(show);
post({ kind: 'ready' });
