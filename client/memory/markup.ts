import { msg } from '../../core/base/message';
import { NUMBER_SIZES } from '../../core/base/numbers';
import { words } from '../webview/markup';

const SHORTCUTS = ['data', 'heap', 'stack', 'text', 'kernel'];
const TYPES = Object.keys(NUMBER_SIZES).map(
  (name) => `<option${name === 'word' ? ' selected' : ''}>${name}</option>`,
);

export const MEMORY_PAGE = {
  name: 'memory',
  title: msg('Memory'),
  body: `
    <header>
      <input id="target" type="text" aria-label="${words('Go to')}" placeholder="${words('Label, $sp or address')}">
      <label><input id="follows" type="checkbox">${words('Follow')}</label>
      <select id="type" aria-label="${words('Show as')}">${TYPES.join('')}</select>
      <label><input id="decimal" type="checkbox">${words('Decimal')}</label>
      ${SHORTCUTS.map((shortcut) => `<button data-shortcut="${shortcut}">${words(shortcut)}</button>`).join('')}
      <button id="watch" title="${words('Stop when the selected value is written (W)')}">${words('Watchpoint')}</button>
    </header>
    <div id="status" role="alert"></div>
    <main>
      <div id="grid" role="grid" tabindex="0" aria-label="${words('Memory. Enter edits, W sets a watchpoint, G goes to an address.')}"></div>
      <input id="slider" type="range" min="0" aria-label="${words('Position in memory')}">
    </main>
    <input id="editor" type="text" aria-label="${words('New value')}" hidden>`,
};
