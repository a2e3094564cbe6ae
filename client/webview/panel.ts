/** What the extension's webview panels share. */
import * as vscode from 'vscode';

export interface WebviewKind {
  /** The name of its feature's folder, and of its script and style in dist/. */
  name: string;
  title: string;
  /** It must hold none of the user's text. */
  body: string;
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
    title,
    { viewColumn: vscode.ViewColumn.Beside, preserveFocus },
    { enableScripts: true, localResourceRoots: [folder], retainContextWhenHidden: true },
  );
  const { webview } = panel;
  const file = (ending: string): string =>
    webview.asWebviewUri(vscode.Uri.joinPath(folder, name + ending)).toString();
  webview.html = `<!doctype html>
<html lang="en">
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
