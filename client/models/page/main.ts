/** The models' view: its tabs, the buttons that step by cycle, and what it says of the run. */
import type { SourceLine } from '../../../core/base/source';
import { choices } from '../../webview/page/choices';
import { connect, element } from '../../webview/page/dom';
import { l10n } from '../../webview/page/language';
import { type FromView, type Tab, TABS, type ToView } from '../protocol';
import { Settings } from './settings';
import { RESULTS, type ResultsName } from './tabs';

const FOCUSABLE = 'a, [tabindex]';

const { post, listen } = connect<FromView, ToView>();
const content = element('content', HTMLElement);
const [back, on] = [element('back', HTMLButtonElement), element('on', HTMLButtonElement)];
const heatMap = element('heatMap', HTMLButtonElement);
const markTab = choices(element('tabs', HTMLElement), 'tab', (tab) =>
  post({ kind: 'tab', tab: tab as Tab }),
);
const settings = new Settings((changes) => post({ kind: 'settings', changes }));
/** What the results were last drawn from. Drawing them again would lose the user's scrolling. */
let drawn = '';

/** Whether the run is over, and the models saw none of it. */
function hasMissedAll({ picture, state }: ToView): boolean {
  return state === 'finished' && !!picture?.since && picture.report.pipeline?.instructions === 0;
}

function noticeFor(message: ToView): string {
  const { picture, isReplaying } = message;
  if (!picture)
    return isReplaying
      ? l10n.t('Going over the run…')
      : l10n.t('Press F5 to run a MIPS program, and see it here.');
  const args = { count: picture.since };
  if (hasMissedAll(message))
    return l10n.t(
      'This run of {count:number} instructions is too long to replay. Choose Run Again to count it with these settings.',
      args,
    );
  if (picture.since === 0) return '';
  return picture.canReplayAll && message.state === 'running'
    ? l10n.t('Counting began at instruction {count:number}. Pause to count from the start.', args)
    : l10n.t(
        'Counting began at instruction {count:number}, because the run is too long to replay. Run it again to count from the start.',
        args,
      );
}

function drawResults(message: ToView): void {
  const { tab, state } = message;
  const picture = hasMissedAll(message) ? undefined : message.picture;
  const subject = JSON.stringify([picture, tab, state === 'finished']);
  if (subject === drawn) return;
  drawn = subject;
  for (const slot of element(tab, HTMLElement).querySelectorAll<HTMLElement>('[data-results]')) {
    const focusable = (): HTMLElement[] => [...slot.querySelectorAll<HTMLElement>(FOCUSABLE)];
    const focused = focusable().findIndex((each) => each === document.activeElement);
    const results = RESULTS[slot.dataset.results as ResultsName];
    slot.replaceChildren(...(picture ? results(picture, state === 'finished') : []));
    if (document.hasFocus()) focusable()[focused]?.focus({ preventScroll: true });
  }
  const chart = content.querySelector('.chart');
  chart?.scrollTo(chart.scrollWidth, chart.scrollHeight);
}

function show(message: ToView): void {
  const { picture, tab, state, isStepping } = message;
  const canStep = message.canStep && !isStepping;
  markTab(tab);
  for (const name of Object.keys(TABS)) element(name, HTMLElement).hidden = name !== tab;
  heatMap.ariaPressed = String(message.hasHeatMap);
  // A button that is truly disabled would lose the focus during each step.
  back.ariaDisabled = String(!canStep || !picture || picture.cycle <= 1);
  on.ariaDisabled = String(!canStep || !picture || picture.isLastCycle);
  element('stepper', HTMLElement).hidden = !picture || (state === 'finished' && !message.canStep);
  element('cycle', HTMLElement).textContent = l10n.t('Cycle {cycle:number}', {
    cycle: picture?.cycle ?? 0,
  });
  element('notice', HTMLElement).textContent = noticeFor(message);
  content.ariaBusy = String(message.isReplaying);
  settings.show(picture?.settings, message.chosen);
  drawResults(message);
}

for (const button of [back, on]) {
  button.addEventListener('click', () => {
    if (button.ariaDisabled !== 'true') post({ kind: 'step', backwards: button === back });
  });
}
heatMap.addEventListener('click', () => post({ kind: 'heatMap' }));
content.addEventListener('click', (event) => {
  const place = event.target instanceof HTMLElement ? event.target.dataset.place : undefined;
  if (place === undefined) return;
  event.preventDefault();
  post({ kind: 'reveal', place: JSON.parse(place) as SourceLine });
});
listen(show);
post({ kind: 'ready' });
