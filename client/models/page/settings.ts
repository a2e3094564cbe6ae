/** The controls that set the models' options. */
import { MODEL_DEFAULTS, type ModelSettings } from '../../../core/options/models';
import { element } from '../../webview/page/dom';
import { l10n } from '../../webview/page/language';
import type { ChosenSettings } from '../protocol';
import { CacheControls } from './cache-controls';

type Control = HTMLInputElement | HTMLSelectElement;

function valueOf(control: Control): boolean | number | string {
  if (control instanceof HTMLSelectElement) return control.value;
  return control.type === 'checkbox' ? control.checked : control.valueAsNumber;
}

function problemWith(control: Control): string {
  if (control instanceof HTMLSelectElement || control.validity.valid) return '';
  return l10n.t('"{name}" must be a whole number from {min} to {max}.', {
    name: control.labels?.[0]?.textContent.trim() ?? '',
    min: control.min,
    max: control.max,
  });
}

export class Settings {
  private readonly controls = [...document.querySelectorAll<Control>('.settings [name]')];
  private readonly caches;

  constructor(change: (changes: ChosenSettings) => void) {
    this.caches = (['dcache', 'icache'] as const).map(
      (name) => [name, new CacheControls(name, (text) => change({ [name]: text }))] as const,
    );
    for (const control of this.controls) {
      control.addEventListener('change', () => {
        this.showProblem();
        if (!problemWith(control)) change({ [control.name]: valueOf(control) });
      });
    }
  }

  /** `used` are the settings of the run, if there is one. The user's choices may be newer. */
  show(used: ModelSettings | undefined, chosen: ChosenSettings): void {
    const settings = { ...MODEL_DEFAULTS, ...used, ...chosen };
    const applies: Partial<Record<string, boolean>> = {
      predictorEntries: settings.predictor === '1-bit' || settings.predictor === '2-bit',
      missPenalty: typeof (settings.dcache ?? settings.icache) === 'string',
    };
    for (const [name, controls] of this.caches) controls.show(settings[name] ?? undefined);
    for (const control of this.controls) {
      const value = settings[control.name as keyof typeof MODEL_DEFAULTS];
      control.closest('label')?.toggleAttribute('hidden', applies[control.name] === false);
      if (control === document.activeElement) continue;
      if (control instanceof HTMLInputElement && typeof value === 'boolean')
        control.checked = value;
      else control.value = String(value);
    }
    this.showProblem();
  }

  private showProblem(): void {
    element('status', HTMLElement).textContent = this.controls.map(problemWith).find(Boolean) ?? '';
  }
}
