import { NUMBER_SIZES } from '../../core/base/numbers';

const PLACES = ['data', 'heap', 'stack', 'text', 'kernel'];
const TYPES = Object.keys(NUMBER_SIZES).map(
  (name) => `<option${name === 'word' ? ' selected' : ''}>${name}</option>`,
);

export const MEMORY_PAGE = {
  name: 'memory',
  title: 'Memory',
  body: `
    <header>
      <input id="target" type="text" aria-label="Go to" placeholder="Label, $sp or address">
      <label><input id="follows" type="checkbox">Follow</label>
      <select id="type" aria-label="Show as">${TYPES.join('')}</select>
      <label><input id="decimal" type="checkbox">Decimal</label>
      ${PLACES.map((place) => `<button data-place="${place}">${place}</button>`).join('')}
      <button id="watch" title="Stop when the selected value is written (W)">Watchpoint</button>
    </header>
    <div id="status" role="alert"></div>
    <main>
      <div id="grid" role="grid" tabindex="0" aria-label="Memory. Enter edits, W sets a watchpoint, G goes to an address."></div>
      <input id="slider" type="range" min="0" aria-label="Position in memory">
    </main>
    <input id="editor" type="text" aria-label="New value" hidden>`,
};
