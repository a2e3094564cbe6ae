/** What the extension's webview panels share. */
import * as vscode from 'vscode';
import { fromTable, type Message } from '../../core/base/message';
import { l10n } from '../workspace/language';

export interface WebviewKind {
  /** The name of its feature's folder, and of its script and style in dist/. */
  name: string;
  title: Message;
  /** It must hold none of the user's text. */
  body: string;
}

function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Words for a page's markup, in the editor's language. */
export function words(template: string): string {
  return escaped(l10n.text(fromTable(template)));
}

/** A panel beside the editor, which may load only the extension's own script and style. */
export function openWebview(
  { extensionUri }: vscode.ExtensionContext,
  { name, title, body }: WebviewKind,
  preserveFocus = false,
): vscode.WebviewPanel {
  const folder = vscode.Uri.joinPath(extensionUri, 'dist');
  const panel = vscode.window.createWebviewPanel(
    `hilo.${name}`,
    l10n.text(title),
    { viewColumn: vscode.ViewColumn.Beside, preserveFocus },
    { enableScripts: true, localResourceRoots: [folder], retainContextWhenHidden: true },
  );
  const { webview } = panel;
  const file = (ending: string): string =>
    webview.asWebviewUri(vscode.Uri.joinPath(folder, name + ending)).toString();
  webview.html = `<!doctype html>
<html lang="${l10n.tag}" data-translations="${escaped(JSON.stringify(l10n.bundle ?? null))}">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src ${webview.cspSource}; style-src ${webview.cspSource}">
    <link rel="stylesheet" href="${file('-style.css')}">
  </head>
  <body>
    ${body}
    <script src="${file('-view.js')}"></script>
  </body>
</html>`;
  return panel;
}
