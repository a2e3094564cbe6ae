import { parseDisplay } from '../../../core/options/display';
import type { DisplayChoice } from '../../../debugger/protocol';
import { create, element } from '../../webview/page/dom';
import { l10n } from '../../webview/page/language';
import { paint } from './picture';

/** The thumbnails of the settings that the program may mean. */
export class Thumbnails {
  private readonly section = element('guess', HTMLElement);
  private readonly text = element('guessText', HTMLElement);
  private readonly list = element('choices', HTMLElement);
  private readonly thumbnails = new Map<string, HTMLButtonElement>();

  constructor(private readonly choose: (settings: string) => void) {}

  /** Without `choices`, those that are shown stay. */
  async show(
    reason: 'guess' | 'settings' | undefined,
    current: string | undefined,
    choices: readonly DisplayChoice[] | undefined,
  ): Promise<void> {
    if (choices) await this.update(choices);
    for (const [settings, button] of this.thumbnails)
      button.ariaPressed = String(settings === current);
    const hasChoices = this.thumbnails.size > 0;
    this.section.hidden = !reason || (reason === 'settings' && !hasChoices);
    const guess = hasChoices
      ? l10n.t('The settings are a guess. Choose the picture that looks right.')
      : l10n.t('The settings are a guess, until the program draws.');
    const text = reason === 'guess' ? guess : l10n.t('Settings that suit what was drawn:');
    if (this.text.textContent !== text) this.text.textContent = text;
  }

  /** A button is kept while its settings are on offer, so that it keeps the focus. */
  private async update(choices: readonly DisplayChoice[]): Promise<void> {
    const { thumbnails } = this;
    const offered = choices.map(({ settings }) => settings);
    if (offered.join() !== [...thumbnails.keys()].join()) {
      const buttons = offered.map(
        (each) => [each, thumbnails.get(each) ?? this.button(each)] as const,
      );
      thumbnails.clear();
      for (const [settings, button] of buttons) thumbnails.set(settings, button);
      this.list.replaceChildren(...thumbnails.values());
    }
    for (const { settings, png } of choices) {
      const canvas = thumbnails.get(settings)?.querySelector('canvas');
      if (canvas) await paint(canvas, png);
    }
  }

  private button(settings: string): HTMLButtonElement {
    const {
      width = 1,
      height = 1,
      unitWidth = 1,
      unitHeight = 1,
      base = '',
    } = parseDisplay(settings) ?? {};
    const canvas = create('canvas');
    const longest = Math.max(width, height);
    canvas.style.width = `${(100 * width) / longest}%`;
    canvas.style.height = `${(100 * height) / longest}%`;
    const title = l10n.t('{width} × {height}, units of {unitWidth} × {unitHeight}, at {base}', {
      width: String(width),
      height: String(height),
      unitWidth,
      unitHeight,
      base,
    });
    const button = create('button', { title, ariaLabel: title }, canvas);
    button.addEventListener('click', () => this.choose(settings));
    return button;
  }
}
