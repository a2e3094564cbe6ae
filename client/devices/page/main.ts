/** The devices view. It asks for a frame only when it has drawn the last, so it never holds up the program. */
import type { DeviceInput, Note } from '../../../core/base/device-protocol';
import { LARGEST_DISPLAY, parseDisplay } from '../../../core/options/display';
import { connect, element } from '../../webview/page/dom';
import { l10n } from '../../webview/page/language';
import type { DevicesState, FromView, ToView } from '../protocol';
import { Keys } from './keys';
import { Panels } from './panels';
import { Screen } from './screen';
import { SettingsForm } from './settings';
import { SpeedList } from './speed';
import { noteName, play } from './synthesizer';
import { Thumbnails } from './thumbnails';

/** The thumbnails follow a running program this often. */
const CHOICES_INTERVAL_MS = 700;

const { post, listen } = connect<FromView, ToView>();
const status = element('status', HTMLElement);
const hint = element('hint', HTMLElement);
const soundButton = element('sound', HTMLButtonElement);
const displayButton = element('addDisplay', HTMLButtonElement);
const saveButton = element('save', HTMLButtonElement);
const panels = new Panels(send);
const screen = new Screen();
const keys = new Keys(screen.canvas, send);
const form = new SettingsForm(chooseSettings, () => refresh({ withChoices: true }));
const thumbnails = new Thumbnails((display) => {
  refresh({ display });
  keys.focus();
});
const speeds = new SpeedList((choice) => {
  post({ kind: 'speed', choice });
  // Someone who used the pointer wants to play on. The arrow keys go through the list.
  if (speeds.list.matches(':hover')) keys.focus();
});

type Query = Extract<FromView, { kind: 'fetch' }>['query'];
let isFetching = false;
let nextQuery: Query | undefined;
let audio: AudioContext | undefined;
/** What the last answer was about, so that a message stays until something changes. */
let lastSubject = '';
let isEarly = false;
let lastChoices = { time: 0, settings: '' };

function refresh(query: Query = {}): void {
  nextQuery = { ...nextQuery, ...query };
  if (isFetching) return;
  isFetching = true;
  post({ kind: 'fetch', query: nextQuery });
  nextQuery = undefined;
}

function send(input: DeviceInput): void {
  post({ kind: 'input', input });
  if (input.kind !== 'keys') refresh();
}

function chooseSettings(display: string | undefined): void {
  lastSubject = display ? '' : lastSubject;
  if (display) return refresh({ display });
  status.textContent = l10n.t('Sizes go from 1 to {most}, and a unit must fit in the display.', {
    most: LARGEST_DISPLAY,
  });
}

function showMessages({ answer, run }: DevicesState): void {
  const { display } = answer ?? {};
  const subject = `${run === 'none'} ${Boolean(answer)} ${display?.settings ?? ''}`;
  if (subject === lastSubject) return;
  lastSubject = subject;
  const isLost = run !== 'none' && display && display.address === undefined;
  status.textContent = isLost
    ? l10n.t('The base is not an address or a label of the program.')
    : '';
  hint.hidden = run !== 'none';
  hint.textContent = answer
    ? l10n.t('Press F5 to run the program. Leave the settings alone to have HiLo find them.')
    : l10n.t('Run a MIPS program to see its display and devices.');
  // Before a run there is nothing to see but the settings, and then the picture needs their room.
  if (isEarly !== (run === 'none')) form.isOpen = isEarly = run === 'none';
}

/** Asks for new thumbnails if those that are shown are out of date. */
function showChoices({ answer, run }: DevicesState): Promise<void> {
  const { display } = answer ?? {};
  const reason = display?.isGuess ? 'guess' : display && form.isOpen ? 'settings' : undefined;
  const now = performance.now();
  if (display?.choices) lastChoices = { time: now, settings: display.settings };
  const isOld = run === 'running' && now > lastChoices.time + CHOICES_INTERVAL_MS;
  if (reason && run !== 'none' && (isOld || display?.settings !== lastChoices.settings))
    refresh({ withChoices: true });
  return thumbnails.show(reason, display?.settings, display?.choices);
}

async function show(state: DevicesState): Promise<void> {
  const { answer, run, usesKeyboard } = state;
  const { display, panel = {} } = answer ?? {};
  const settings = display && parseDisplay(display.settings);
  try {
    form.show(settings);
    showMessages(state);
    displayButton.hidden = !answer || display !== undefined;
    saveButton.hidden = display?.address === undefined;
    speeds.show(state);
    panels.show(panel);
    await screen.show(settings, display);
    keys.show(usesKeyboard && run !== 'finished', usesKeyboard && !display);
    await showChoices(state);
  } finally {
    requestAnimationFrame(() => {
      isFetching = false;
      if (run === 'running' || nextQuery) refresh();
    });
  }
}

/** A browser keeps a page silent until the user has touched it. */
function sound(note: Note): void {
  audio ??= new AudioContext();
  const context = audio;
  context.onstatechange = () => (soundButton.hidden = context.state === 'running');
  element('note', HTMLElement).textContent = `♪ ${noteName(note)}`;
  const mayPlay = context.state === 'running' || navigator.userActivation.hasBeenActive;
  soundButton.hidden = mayPlay;
  if (mayPlay) play(context, note);
}

soundButton.addEventListener('click', () => void audio?.resume());
displayButton.addEventListener('click', () => refresh({ wantsDisplay: true }));
saveButton.addEventListener('click', () => post({ kind: 'save', png: screen.toPng() }));

listen((message) => {
  if (message.kind === 'state') void show(message);
  else if (message.kind === 'note') sound(message.note);
  else if (message.kind === 'focus') keys.focus();
  else {
    lastChoices.settings = '';
    if (message.isNewRun)
      for (const id of ['note', 'lastKey']) element(id, HTMLElement).replaceChildren();
    refresh({ isFresh: true, ...(message.wantsDisplay && { wantsDisplay: true }) });
  }
});
refresh({ isFresh: true });
