/** A row of tabs or radio buttons, which is one stop for Tab and takes the arrow keys. */

const STEPS: Partial<Record<string, number>> = {
  ArrowLeft: -1,
  ArrowUp: -1,
  ArrowRight: 1,
  ArrowDown: 1,
};

/** Gives the function that marks a choice. `key` names the buttons' data attribute. */
export function choices(
  group: HTMLElement,
  key: string,
  choose: (value: string) => void,
): (value: string) => void {
  const buttons = [...group.querySelectorAll('button')];
  function mark(value: string): void {
    const chosen = buttons.find(({ dataset }) => dataset[key] === value);
    for (const button of buttons) {
      button[button.role === 'tab' ? 'ariaSelected' : 'ariaChecked'] = String(button === chosen);
      button.tabIndex = button === (chosen ?? buttons[0]) ? 0 : -1;
    }
  }
  for (const [index, button] of buttons.entries()) {
    button.addEventListener('click', () => {
      const value = button.dataset[key] ?? '';
      mark(value);
      choose(value);
    });
    button.addEventListener('keydown', (event) => {
      const step = STEPS[event.key];
      if (!step) return;
      event.preventDefault();
      const next = buttons.at((index + step) % buttons.length);
      next?.focus();
      next?.click();
    });
  }
  return mark;
}
