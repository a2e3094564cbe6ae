/** Turns key presses into input for the program's keyboard. */
import type { DeviceInput } from '../../../core/base/device-protocol';

const NAMED_KEYS: Partial<Record<string, string>> = {
  Enter: '\n',
  Backspace: '\b',
  Escape: '\x1b',
  Delete: '\x7f',
};

/** Whether the control that has the focus has its own use for a key. */
function isForControl({ target, key }: KeyboardEvent): boolean {
  if (target instanceof HTMLSelectElement) return true;
  if (target instanceof HTMLInputElement) return target.type !== 'checkbox' || key === ' ';
  const isPressable = target instanceof HTMLButtonElement || target instanceof HTMLAnchorElement;
  return isPressable && (key === ' ' || key === 'Enter');
}

/** Undefined if the key is not for the program. */
export function typedInput(event: KeyboardEvent): DeviceInput | undefined {
  const { key, ctrlKey, altKey, metaKey, repeat } = event;
  // AltGr comes as Ctrl and Alt, and types a character.
  if (isForControl(event) || metaKey || (ctrlKey && !altKey)) return undefined;
  const text = key.length === 1 ? key : NAMED_KEYS[key];
  return text === undefined ? undefined : { kind: 'keys', text, isRepeat: repeat };
}
