import { msg } from '../../core/base/message';
import { CACHE_NAMES } from '../../core/models/messages';
import { BRANCH_STAGES, type PREDICTORS, type REPLACEMENTS } from '../../core/options/models';
import type { OptionName } from '../../core/options/schema';
import { escaped, words } from '../webview/markup';
import { l10n } from '../workspace/language';
import { type CacheName, type Tab, TABS } from './protocol';

const PREDICTOR_LABELS: Record<(typeof PREDICTORS)[number], string> = {
  'not-taken': 'Never taken',
  taken: 'Always taken',
  backward: 'Taken if backward',
  '1-bit': '1-bit table',
  '2-bit': '2-bit table',
};

const REPLACEMENT_LABELS: Record<(typeof REPLACEMENTS)[number], string> = {
  lru: 'LRU',
  fifo: 'FIFO',
  random: 'Random',
};

/** `choices` has the label of each value. */
function choice(name: string, label: string, choices: Record<string, string> = {}): string {
  const options = Object.entries(choices).map(
    ([value, text]) => `<option value="${value}">${words(text)}</option>`,
  );
  return `<label>${words(label)} <select name="${name}">${options.join('')}</select></label>`;
}

function number(name: OptionName, label: string, min = 1, max = 1000): string {
  return `<label>${words(label)} <input name="${name}" type="number" min="${min}" max="${max}" required></label>`;
}

function flag(name: OptionName, label: string): string {
  return `<label><input name="${name}" type="checkbox">${words(label)}</label>`;
}

function settings(...controls: string[]): string {
  return `<div class="settings">${controls.join('')}</div>`;
}

function results(name: Tab | CacheName): string {
  return `<div data-results="${name}"></div>`;
}

const WRITE_POLICIES = [
  choice('write', 'On a write', { back: 'Write-back', through: 'Write-through' }),
  choice('writeMiss', 'On a write miss', { allocate: 'Allocate', bypass: 'No allocate' }),
];

/** The page fills in the sizes. */
function cache(name: CacheName, ...policies: string[]): string {
  return `
    <fieldset id="${name}">
      <legend><label><input name="isOn" type="checkbox">${escaped(l10n.text(CACHE_NAMES[name]))}</label></legend>
      <div class="shape" hidden>
        ${choice('size', 'Size')} ${choice('blockSize', 'Block')} ${choice('ways', 'Ways')}
        ${choice('replacement', 'Replacement', REPLACEMENT_LABELS)} ${policies.join('')}
      </div>
      <div class="problem" role="alert"></div>
      ${results(name)}
    </fieldset>`;
}

const STAGE_LABELS = Object.fromEntries(BRANCH_STAGES.map((name) => [name, name.toUpperCase()]));

const SECTIONS: Record<Tab, string> = {
  pipeline:
    settings(
      flag('forwarding', 'Forwarding'),
      choice('branchStage', 'Branches in', STAGE_LABELS),
      `<details><summary>${words('More')}</summary><div>
        ${flag('sharedMemory', 'One memory port')}
        ${number('multiplyLatency', 'Multiply cycles')} ${number('divideLatency', 'Divide cycles')}
        ${number('floatLatency', 'FPU cycles')} ${number('floatDivideLatency', 'FPU divide cycles')}
      </div></details>`,
    ) + results('pipeline'),
  caches:
    results('caches') +
    settings(number('missPenalty', 'Cycles lost at a miss', 0)) +
    cache('dcache', ...WRITE_POLICIES) +
    cache('icache'),
  branches:
    settings(
      choice('predictor', 'Prediction', PREDICTOR_LABELS),
      number('predictorEntries', 'Table entries', 1, 65536),
    ) + results('branches'),
  statistics:
    settings(`<button id="heatMap" type="button">${words('Heat map in the editor')}</button>`) +
    results('statistics'),
};

const tabs = Object.entries(TABS).map(
  ([tab, title]) =>
    `<button role="tab" id="${tab}-tab" aria-controls="${tab}" data-tab="${tab}">${words(title)}</button>`,
);
const sections = Object.entries(SECTIONS).map(
  ([tab, body]) =>
    `<section role="tabpanel" id="${tab}" aria-labelledby="${tab}-tab" hidden>${body}</section>`,
);

export const MODELS_PAGE = {
  name: 'models',
  title: msg('Pipeline'),
  body: `
    <header>
      <div id="tabs" role="tablist">${tabs.join('')}</div>
      <div id="stepper" hidden>
        <button id="back" aria-label="${words('Previous cycle')}" title="${words('Previous cycle')}">◀</button>
        <span id="cycle"></span>
        <button id="on" aria-label="${words('Next cycle')}" title="${words('Next cycle')}">▶</button>
      </div>
    </header>
    <div id="status" role="alert"></div>
    <div id="notice" role="status"></div>
    <main id="content">${sections.join('')}</main>`,
};
