/** The devices view. It asks for a frame only when it has drawn the last, so it never holds up the program. */
import type { DeviceInput, Note } from '../../../core/base/device-protocol';
import { LARGEST_DISPLAY } from '../../../core/options/display';
import { connect, element } from '../../webview/page/dom';
import { l10n } from '../../webview/page/language';
import type { FromView, ToView } from '../protocol';
import { Panels } from './panels';
import { Screen } from './screen';
import { noteName, play } from './synthesizer';

const NAMED_KEYS: Partial<Record<string, string>> = {
  Enter: '\n',
  Backspace: '\b',
  Escape: '\x1b',
};

const { post, listen } = connect<FromView, ToView>();
const status = element('status', HTMLElement);
const soundButton = element('sound', HTMLButtonElement);
const displayButton = element('addDisplay', HTMLButtonElement);
const panels = new Panels(send);
const screen = new Screen((display) => {
  if (display) refresh({ display });
  else
    status.textContent = l10n.t('Sizes go from 1 to {most}, and a unit must fit in the display.', {
      most: LARGEST_DISPLAY,
    });
});

type Query = Extract<FromView, { kind: 'fetch' }>['query'];
let isFetching = false;
let nextQuery: Query | undefined;
let audio: AudioContext | undefined;
/** What the last answer was about, so that a message stays until something changes. */
let lastSubject = '';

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

async function show({ answer, isRunning }: Extract<ToView, { kind: 'state' }>): Promise<void> {
  const { display } = answer ?? {};
  const subject = `${Boolean(answer)} ${display?.settings ?? ''}`;
  if (subject !== lastSubject) {
    const isLost = display && display.address === undefined;
    status.textContent = isLost
      ? l10n.t('The base is not an address or a label of the program.')
      : '';
    if (!answer) status.textContent = l10n.t('Run a MIPS program to see its display and devices.');
  }
  lastSubject = subject;
  displayButton.hidden = !answer || display !== undefined;
  try {
    panels.show(answer?.panel ?? {});
    await screen.show(display);
  } finally {
    requestAnimationFrame(() => {
      isFetching = false;
      if (isRunning || nextQuery) refresh();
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

function showFocus(): void {
  element('keys', HTMLElement).textContent = document.hasFocus()
    ? l10n.t('Keys go to the program.')
    : l10n.t('Click here to type to the program.');
}

window.addEventListener('keydown', (event) => {
  const { key, target, ctrlKey, metaKey, repeat } = event;
  const isForControl = target !== screen.canvas && target !== document.body;
  // AltGr comes as Ctrl and Alt, and types a character.
  if (isForControl || metaKey || (ctrlKey && !event.altKey)) return;
  const text = key.length === 1 ? key : NAMED_KEYS[key];
  if (text === undefined) return;
  event.preventDefault();
  send({ kind: 'keys', text, isRepeat: repeat });
});
window.addEventListener('focus', showFocus);
window.addEventListener('blur', showFocus);
soundButton.addEventListener('click', () => void audio?.resume());
displayButton.addEventListener('click', () => refresh({ wantsDisplay: true }));
element('save', HTMLButtonElement).addEventListener('click', () =>
  post({ kind: 'save', png: screen.toPng() }),
);

listen((message) => {
  if (message.kind === 'state') void show(message);
  else if (message.kind === 'note') sound(message.note);
  else refresh({ isFresh: true, ...(message.wantsDisplay && { wantsDisplay: true }) });
});
showFocus();
refresh({ isFresh: true });
