import { msg } from '../../core/base/message';
import { NUMBER_SIZES } from '../../core/base/numbers';
import { words } from '../webview/markup';

const TYPES = [...Object.keys(NUMBER_SIZES), 'string'].map((name) => `<option>${name}</option>`);

function tab(kind: string, name: string, meaning: string): string {
  return `<button role="tab" data-kind="${kind}" aria-controls="table" title="${meaning}">${name}</button>`;
}

export const MEMORY_PAGE = {
  name: 'memory',
  title: msg('Memory'),
  body: `
    <header>
      <div class="controls">
        <div id="kinds" role="tablist" aria-label="${words('What to show')}">
          ${tab('data', words('Data'), words('The labels of your data, by name and type'))}
          ${tab('stack', words('Stack'), words('The frame of each call'))}
          ${tab('raw', words('Raw'), words('Every byte of a segment, such as the heap'))}
        </div>
        <input id="target" type="text" spellcheck="false" aria-label="${words('Go to')}" placeholder="${words('Go to…')}" title="${words('A label, a register or an address, such as array[3] or $sp (G)')}">
        <label title="${words('Go there again whenever the program moves')}"><input id="follows" type="checkbox">${words('Follow')}</label>
      </div>
      <div class="controls">
        <select id="segment" aria-label="${words('Segment')}" title="${words('Segment')}" hidden></select>
        <select id="type" aria-label="${words('Show as')}" title="${words('Show as')}">${TYPES.join('')}</select>
        <label><input id="hex" type="checkbox">${words('Hex')}</label>
        <button id="watch" aria-pressed="false" title="${words('Stop when the selected value is written (W)')}">${words('Watchpoint')}</button>
      </div>
    </header>
    <main id="table" role="tabpanel" aria-label="${words('Memory')}">
      <div id="grid" role="grid" tabindex="0" aria-label="${words('Memory. Enter edits, W sets a watchpoint, G goes to an address.')}"></div>
      <input id="slider" type="range" min="0" tabindex="-1" aria-label="${words('Position in memory')}">
      <p id="notice" hidden></p>
      <input id="editor" type="text" spellcheck="false" aria-label="${words('New value')}" hidden>
    </main>
    <footer>
      <div id="status" role="alert"></div>
      <div id="detail"></div>
    </footer>`,
};
