/** The robot's view. It takes keys and has the keypad, since programs steer the robot by them. */
import type { RobotPicture } from '../../../core/base/robot-picture';
import { connect, element } from '../../webview/page/dom';
import { keypad } from '../../webview/page/keypad';
import { l10n } from '../../webview/page/language';
import { typedInput } from '../../webview/page/typing';
import type { FromView, ToView } from '../protocol';
import { drawField } from './field';

const { post, listen } = connect<FromView, ToView>();
const notice = element('notice', HTMLElement);
const field = element('field', HTMLElement);
const pad = element('keypad', HTMLElement);
const keys = element('keys', HTMLElement);
const showPressed = keypad(pad, (input) => post({ kind: 'input', input }));
let picture: RobotPicture | undefined;

function doing({ isMoving, isTracking }: RobotPicture): string {
  if (isMoving)
    return isTracking ? l10n.t('Moving, with a track') : l10n.t('Moving, with no track');
  return l10n.t('Standing still');
}

function noticeFor(answer: ToView['answer']): string {
  if (!answer)
    return l10n.t("Press F5 to run a program that drives MARS's robot, and see it here.");
  const { robot } = answer;
  if (!robot)
    return l10n.t('This program has no robot. It is there when the option "devices" is "mars".');
  if (robot.lostTracks === 0) return '';
  return l10n.t('There are too many tracks to keep. Not shown: {count:number}.', {
    count: robot.lostTracks,
  });
}

function redraw(): void {
  if (picture) field.replaceChildren(drawField(picture, field.clientWidth, field.clientHeight));
}

function show({ answer, isFinished }: ToView): void {
  const { lab } = answer?.panel ?? {};
  picture = answer?.robot;
  notice.textContent = noticeFor(answer);
  notice.hidden = notice.textContent === '';
  element('readings', HTMLElement).hidden = element('stage', HTMLElement).hidden = !picture;
  pad.hidden = !lab || isFinished;
  keys.hidden = !picture || !answer?.keyboard || isFinished;
  showPressed(lab?.pressed);
  if (!picture) return;
  const { x, y, heading } = picture;
  element('position', HTMLElement).textContent = l10n.t('x = {x}, y = {y}, heading {heading}°', {
    x,
    y,
    heading,
  });
  element('doing', HTMLElement).textContent = isFinished ? '' : doing(picture);
  redraw();
}

function showFocus(): void {
  keys.textContent = document.hasFocus()
    ? l10n.t('Keys go to the program.')
    : l10n.t('Click here to type to the program.');
}

window.addEventListener('keydown', (event) => {
  const input = typedInput(event);
  if (keys.hidden || !input) return;
  event.preventDefault();
  post({ kind: 'input', input });
});
// Programs take a code from the keypad and then Enter, which must not press the key again.
pad.addEventListener('click', ({ detail: mouseClicks }) => mouseClicks > 0 && field.focus());
window.addEventListener('focus', showFocus);
window.addEventListener('blur', showFocus);
new ResizeObserver(redraw).observe(field);
showFocus();
listen(show);
post({ kind: 'ready' });
