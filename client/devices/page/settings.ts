import { type DisplaySettings, formatDisplay, parseDisplay } from '../../../core/options/display';
import { element } from '../../webview/page/dom';

const FIELDS = ['width', 'height', 'unitWidth', 'unitHeight', 'base'] as const;

/** The fields of the display's settings. They stay folded away, to leave the room to the picture. */
export class SettingsForm {
  private readonly toggle = element('showSettings', HTMLButtonElement);
  private readonly form = element('settings', HTMLElement);
  private shown: string | undefined;

  /** `choose` hears of new settings, which are undefined if they are impossible. */
  constructor(choose: (settings: string | undefined) => void, toggled: () => void) {
    for (const name of FIELDS)
      element(name, HTMLInputElement).addEventListener('change', () => choose(this.typed()));
    this.toggle.addEventListener('click', () => {
      this.isOpen = !this.isOpen;
      toggled();
    });
  }

  get isOpen(): boolean {
    return this.toggle.ariaExpanded === 'true';
  }

  set isOpen(isOpen: boolean) {
    this.toggle.ariaExpanded = String(isOpen);
    this.form.hidden = !isOpen || this.toggle.hidden;
  }

  show(settings: DisplaySettings | undefined): void {
    this.toggle.hidden = !settings;
    this.form.hidden = !settings || !this.isOpen;
    if (!settings || formatDisplay(settings) === this.shown) return;
    this.shown = formatDisplay(settings);
    for (const name of FIELDS) element(name, HTMLInputElement).value = String(settings[name]);
  }

  private typed(): string | undefined {
    const [width, height, unitWidth, unitHeight, base] = FIELDS.map((name) =>
      element(name, HTMLInputElement).value.trim(),
    );
    const typed = parseDisplay(`${width}x${height}:${unitWidth}x${unitHeight}:${base}`);
    // The answer must not overwrite the next field, which the user may be typing in by then.
    if (typed) this.shown = formatDisplay(typed);
    return typed && this.shown;
  }
}
