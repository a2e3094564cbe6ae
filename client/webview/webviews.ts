/** Opens the extension's webviews, and keeps the strip at the top of each up with the run. */
import * as vscode from 'vscode';
import type { Runs } from '../session/runs';
import { l10n } from '../workspace/language';
import { escaped, type WebviewKind } from './markup';
import { nextStopShown } from './next-stop';
import {
  KEEP_FOCUS,
  type RunStrip,
  STRIP_COMMANDS,
  STRIP_REQUEST,
  type StripMessage,
} from './protocol';

/** Each view names the type of its own page's messages. */
type Receiver = (message: never) => unknown;

export class Webviews {
  private readonly folder: vscode.Uri;
  private readonly panels = new Set<vscode.WebviewPanel>();
  private readonly pages = new Set<vscode.Webview>();
  private strip: RunStrip | undefined;

  constructor(
    { extensionUri }: vscode.ExtensionContext,
    private readonly runs: Runs,
  ) {
    this.folder = vscode.Uri.joinPath(extensionUri, 'dist');
  }

  /** The panels share one column beside the source, since a small screen has no room for more. */
  get column(): vscode.ViewColumn {
    const columns = [...this.panels].map(({ viewColumn }) => viewColumn);
    return columns.findLast((column) => column !== undefined) ?? vscode.ViewColumn.Beside;
  }

  openPanel(kind: WebviewKind, preserveFocus: boolean, receive: Receiver): vscode.WebviewPanel {
    const panel = vscode.window.createWebviewPanel(
      `hilo.${kind.name}`,
      l10n.text(kind.title),
      { viewColumn: this.column, preserveFocus },
      { retainContextWhenHidden: true },
    );
    this.panels.add(panel);
    panel.onDidDispose(() => this.panels.delete(panel));
    this.fill(panel, kind, receive);
    return panel;
  }

  /** The page may load only the extension's own script and style. */
  fill(
    frame: vscode.WebviewPanel | vscode.WebviewView,
    { name, title, body }: WebviewKind,
    receive: Receiver,
  ): void {
    const { webview } = frame;
    const file = (ending: string): string =>
      webview.asWebviewUri(vscode.Uri.joinPath(this.folder, name + ending)).toString();
    webview.options = {
      enableScripts: true,
      enableCommandUris: STRIP_COMMANDS,
      localResourceRoots: [this.folder],
    };
    webview.html = `<!doctype html>
<html lang="${l10n.tag}" data-view="${name}" data-translations="${escaped(JSON.stringify(l10n.bundle ?? null))}">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src ${webview.cspSource}; style-src ${webview.cspSource}">
    <title>${escaped(l10n.text(title))}</title>
    <link rel="stylesheet" href="${file('-style.css')}">
  </head>
  <body>
    <div id="run-strip" role="status" hidden></div>
    ${body}
    <script src="${file('-view.js')}"></script>
  </body>
</html>`;
    this.pages.add(webview);
    frame.onDidDispose(() => this.pages.delete(webview));
    webview.onDidReceiveMessage(async (message: unknown) => {
      if (message === STRIP_REQUEST) this.sendStrip(webview);
      else if (message !== KEEP_FOCUS) await receive(message as never);
      else if (await nextStopShown(this.runs)) await webview.postMessage(KEEP_FOCUS);
    });
  }

  showStrip(strip: RunStrip | undefined): void {
    if (JSON.stringify(strip) === JSON.stringify(this.strip)) return;
    this.strip = strip;
    for (const page of this.pages) this.sendStrip(page);
  }

  private sendStrip(page: vscode.Webview): void {
    void page.postMessage({ runStrip: this.strip ?? null } satisfies StripMessage);
  }
}
