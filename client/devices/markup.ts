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
    <header>
      <button id="showSettings" aria-controls="settings" aria-expanded="false" hidden>${words('Settings')}</button>
      <button id="addDisplay" hidden>${words('Show the bitmap display')}</button>
      <select id="speed" aria-label="${words('Speed')}" hidden></select>
      <button id="save" hidden>${words('Save PNG')}</button>
      <div id="settings" hidden>
        <span><span class="name">${words('Display')}</span> ${size('width', 'Display width')} × ${size('height', 'Display height')}</span>
        <span><span class="name">${words('Unit')}</span> ${size('unitWidth', 'Unit width')} × ${size('unitHeight', 'Unit height')}</span>
        <label><span class="name">${words('Base')}</span> <input id="base" type="text" list="bases" size="10"></label>
        <datalist id="bases">${DISPLAY_BASES.map((name) => `<option value="${name}">`).join('')}</datalist>
        <select id="zoom" aria-label="${words('Zoom')}">${ZOOMS.map((zoom) => `<option value="${zoom}">${words(zoom)}</option>`).join('')}</select>
      </div>
    </header>
    <main>
      <div id="status" role="alert"></div>
      <p id="hint" hidden></p>
      <div id="stage" hidden>
        <div id="frame">
          <canvas id="screen" tabindex="0" role="application" aria-label="${words('Bitmap display. Keys typed here go to the program. Arrow keys inspect a unit, and Tab leaves.')}"></canvas>
          <div id="marker" hidden></div>
        </div>
      </div>
      <div id="keyboard" tabindex="0" role="application" aria-labelledby="keyboardText" hidden>
        <p id="keyboardText">${words('This program reads the keyboard. Type here. What it prints appears in the terminal.')}</p>
        <kbd id="lastKey"></kbd>
      </div>
      <div id="guess" hidden>
        <p id="guessText"></p>
        <div id="choices" role="group" aria-labelledby="guessText"></div>
      </div>
      <section id="lab" aria-label="${words('Digital Lab')}" hidden>
        <div id="digits"></div>
        <div id="keypad" role="group" aria-label="${words('Keypad')}"></div>
      </section>
      <section id="board" aria-label="${words('LEDs and switches')}" hidden></section>
    </main>
    <footer>
      <span id="slowed" hidden>${words("This game has delay loops, so it runs at MARS's speed.")}</span>
      <span id="pixel"></span>
      <span id="keys"></span>
      <span id="note"></span>
      <button id="sound" hidden>${words('Turn sound on')}</button>
    </footer>`,
};
