import type { SpeedChoice } from '../../../core/options/speeds';
import { create, element } from '../../webview/page/dom';
import { l10n } from '../../webview/page/language';
import type { DevicesState } from '../protocol';
import { speedName, SPEEDS } from '../speed-names';

/** The list of speeds, and the word that a game has been slowed down. */
export class SpeedList {
  readonly list = element('speed', HTMLSelectElement);
  private choices: SpeedChoice[] = [];
  private shown: SpeedChoice | undefined;

  constructor(choose: (choice: SpeedChoice) => void) {
    this.list.addEventListener('change', () =>
      choose(this.choices[this.list.selectedIndex] ?? 'automatic'),
    );
  }

  show({ speed: { choice, limit }, answer }: DevicesState): void {
    this.list.hidden = !answer;
    element('slowed', HTMLElement).hidden = choice !== 'automatic' || limit === undefined;
    // An answer that was already on its way must not undo a choice.
    if (choice === this.shown) return;
    this.shown = choice;
    this.choices = [...new Set([...SPEEDS, choice])];
    this.list.replaceChildren(
      ...this.choices.map((each) =>
        create('option', { selected: each === choice }, l10n.text(speedName(each))),
      ),
    );
  }
}
