import type { DeviceInput } from '../../../core/base/device-protocol';
import { element } from '../../webview/page/dom';
import { l10n } from '../../webview/page/language';
import { typedInput } from '../../webview/page/typing';

/** Passes what the user types to the program, and says whether it is getting there. */
export class Keys {
  /** What takes the keys for a program that has no display. */
  private readonly pad = element('keyboard', HTMLElement);
  private readonly hint = element('keys', HTMLElement);
  private isListening = false;

  constructor(
    private readonly screen: HTMLElement,
    send: (input: DeviceInput) => void,
  ) {
    window.addEventListener('keydown', (event) => {
      const { key } = event;
      const input = typedInput(event);
      if (!input) return;
      event.preventDefault();
      element('lastKey', HTMLElement).textContent = key === ' ' ? l10n.t('Space') : key;
      send(input);
    });
    window.addEventListener('paste', ({ target, clipboardData }) => {
      const text = clipboardData?.getData('text').replaceAll('\r\n', '\n');
      if (text && !(target instanceof HTMLInputElement)) send({ kind: 'keys', text });
    });
    window.addEventListener('focus', () => this.showFocus());
    window.addEventListener('blur', () => this.showFocus());
    document.addEventListener('focusin', () => this.showFocus());
  }

  show(isListening: boolean, hasPad: boolean): void {
    this.isListening = isListening;
    this.pad.hidden = !hasPad;
    this.showFocus();
  }

  focus(): void {
    (this.pad.hidden ? this.screen : this.pad).focus({ preventScroll: true });
  }

  /** It never takes the focus from the editor, or from a control. */
  private showFocus(): void {
    if (document.hasFocus() && document.activeElement === document.body) this.focus();
    const isInField = document.activeElement?.matches('select, input:not([type=checkbox])');
    const text =
      document.hasFocus() && !isInField
        ? l10n.t('Keys go to the program. Tab leaves.')
        : l10n.t('Click here to type to the program.');
    if (this.hint.textContent !== text) this.hint.textContent = text;
    this.hint.hidden = !this.isListening;
  }
}
