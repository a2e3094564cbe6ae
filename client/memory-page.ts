import * as vscode from 'vscode';
import { CELL_SIZES } from '../core/debug/memory-rows';

const PLACES = ['data', 'heap', 'stack', 'text', 'kernel'];

/** It holds none of the user's text, and may load only the extension's own script and style. */
export function memoryPage(webview: vscode.Webview, folder: vscode.Uri): string {
  const file = (name: string): string =>
    webview.asWebviewUri(vscode.Uri.joinPath(folder, name)).toString();
  const types = Object.keys(CELL_SIZES).map(
    (name) => `<option${name === 'word' ? ' selected' : ''}>${name}</option>`,
  );
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src ${webview.cspSource}; style-src ${webview.cspSource}">
    <link rel="stylesheet" href="${file('memory-style.css')}">
  </head>
  <body>
    <header>
      <input id="target" type="text" aria-label="Go to" placeholder="Label, $sp or address">
      <label><input id="follows" type="checkbox">Follow</label>
      <select id="type" aria-label="Show as">${types.join('')}</select>
      <label><input id="decimal" type="checkbox">Decimal</label>
      ${PLACES.map((place) => `<button data-place="${place}">${place}</button>`).join('')}
      <button id="watch" title="Stop when the selected value is written (W)">Watchpoint</button>
    </header>
    <div id="status" role="alert"></div>
    <main>
      <div id="grid" role="grid" tabindex="0" aria-label="Memory. Enter edits, W sets a watchpoint, G goes to an address."></div>
      <input id="slider" type="range" min="0" aria-label="Position in memory">
    </main>
    <input id="editor" type="text" aria-label="New value" hidden>
    <script src="${file('memory-view.js')}"></script>
  </body>
</html>`;
}
