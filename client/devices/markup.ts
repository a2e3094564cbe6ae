import { msg } from '../../core/base/message';
import { DISPLAY_BASES, LARGEST_DISPLAY } from '../../core/options/display';
import { words } from '../webview/markup';

function size(id: string, label: string): string {
  return `<input id="${id}" type="number" min="1" max="${LARGEST_DISPLAY}" aria-label="${words(label)}">`;
}

const ZOOMS = ['Fit', '50%', '100%', '200%', '400%', '800%'];

export const DEVICES_PAGE = {
  name: 'devices',
  title: msg('Display and Devices'),
  body: `
    <header id="settings" hidden>
      <span>${words('Display')} ${size('width', 'Display width')} × ${size('height', 'Display height')}</span>
      <span>${words('Unit')} ${size('unitWidth', 'Unit width')} × ${size('unitHeight', 'Unit height')}</span>
      <label>${words('Base')} <input id="base" type="text" list="bases" size="11"></label>
      <datalist id="bases">${DISPLAY_BASES.map((name) => `<option value="${name}">`).join('')}</datalist>
      <select id="zoom" aria-label="${words('Zoom')}">${ZOOMS.map((zoom) => `<option value="${zoom}">${words(zoom)}</option>`).join('')}</select>
      <button id="save">${words('Save PNG')}</button>
    </header>
    <div id="status" role="alert"></div>
    <main id="stage" hidden>
      <canvas id="screen" tabindex="0" aria-label="${words('Bitmap display. Keys typed here go to the program.')}"></canvas>
    </main>
    <section id="lab" aria-label="${words('Digital Lab')}" hidden>
      <div id="digits"></div>
      <div id="keypad" role="group" aria-label="${words('Keypad')}"></div>
    </section>
    <section id="board" aria-label="${words('LEDs and switches')}" hidden></section>
    <footer>
      <span id="pixel"></span>
      <span id="note"></span>
      <button id="sound" hidden>${words('Turn sound on')}</button>
      <button id="addDisplay" hidden>${words('Show the bitmap display')}</button>
      <span id="keys"></span>
    </footer>`,
};
