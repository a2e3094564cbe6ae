import { msg } from '../../core/base/message';
import { BRANCH_STAGES, PREDICTORS } from '../../core/options/models';
import type { OptionName } from '../../core/options/schema';
import { words } from '../webview/markup';
import { type Tab, TABS } from './protocol';

function choice(name: OptionName, label: string, choices: readonly string[]): string {
  const options = choices.map((each) => `<option>${each}</option>`).join('');
  return `<label>${words(label)} <select name="${name}">${options}</select></label>`;
}

function number(name: OptionName, label: string, min = 1): string {
  return `<label>${words(label)} <input name="${name}" type="number" min="${min}" max="1000" required></label>`;
}

function flag(name: OptionName, label: string): string {
  return `<label><input name="${name}" type="checkbox">${words(label)}</label>`;
}

function cache(name: OptionName, label: string): string {
  return `<label>${words(label)} <input name="${name}" type="text" size="20" placeholder="${words('none, or such as 256:16:2')}" title="${words('BYTES:BLOCK:WAYS, and then any of :fifo, :random, :write-through, :no-write-allocate')}"></label>`;
}

const SETTINGS: Record<Tab, string> = {
  pipeline: `${flag('forwarding', 'Forwarding')} ${choice('branchStage', 'Branches in', BRANCH_STAGES)}
    ${flag('sharedMemory', 'One memory port')}
    <details><summary>${words('Latencies')}</summary>${number('multiplyLatency', 'Multiply')} ${number('divideLatency', 'Divide')}
    ${number('floatLatency', 'FPU')} ${number('floatDivideLatency', 'FPU divide')}</details>`,
  caches: `${cache('dcache', 'Data')} ${cache('icache', 'Instructions')} ${number('missPenalty', 'Miss penalty', 0)}`,
  branches: `${choice('predictor', 'Predictor', PREDICTORS)} ${number('predictorEntries', 'Table entries')}`,
  statistics: `<button id="heatMap" type="button">${words('Heat map in the editor')}</button>`,
};

const tabs = Object.entries(TABS).map(
  ([tab, title]) => `<button role="tab" data-tab="${tab}">${words(title)}</button>`,
);
const settings = Object.entries(SETTINGS).map(
  ([tab, controls]) => `<header data-for="${tab}" hidden>${controls}</header>`,
);

export const MODELS_PAGE = {
  name: 'models',
  title: msg('Pipeline'),
  body: `
    <header>
      <nav role="tablist">${tabs.join('')}</nav>
      <button id="back" aria-label="${words('Previous cycle')}" title="${words('Previous cycle')}">◀</button>
      <span id="cycle"></span>
      <button id="on" aria-label="${words('Next cycle')}" title="${words('Next cycle')}">▶</button>
    </header>
    <div id="settings">${settings.join('')}</div>
    <div id="status" role="alert"></div>
    <main id="content" role="tabpanel"></main>`,
};
