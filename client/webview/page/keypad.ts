import type { DeviceInput } from '../../../core/base/device-protocol';
import { create } from './dom';

const KEY_COUNT = 16;

/** Fills an element with the Digital Lab's keys. Gives the function that shows which one is down. */
export function keypad(
  container: HTMLElement,
  send: (input: DeviceInput) => void,
): (pressed: number | undefined) => void {
  const buttons = Array.from({ length: KEY_COUNT }, (_, key) => {
    const button = create('button', {}, key.toString(16));
    // As in MARS, a key stays down until it is clicked again.
    button.addEventListener('click', () =>
      send({ kind: 'keypad', pressed: button.ariaPressed === 'true' ? undefined : key }),
    );
    return button;
  });
  container.append(...buttons);
  return (pressed) =>
    buttons.forEach((button, key) => (button.ariaPressed = String(key === pressed)));
}
