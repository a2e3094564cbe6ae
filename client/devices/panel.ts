/** Opens the devices view when a program has something to show, and connects the two. */
import * as vscode from 'vscode';
import type { Note } from '../../core/base/device-protocol';
import type { ProgramRun } from '../session/program-run';
import type { RunEvent, Runs } from '../session/runs';
import type { Webviews } from '../webview/webviews';
import { saveBase64 } from '../workspace/documents';
import { l10n } from '../workspace/language';
import { DEVICES_PAGE } from './markup';
import type { FromView, ToView } from './protocol';
import { saveDisplay } from './saved-displays';

/** Notes wait for a view that is still loading, but only the last few. */
const MOST_EARLY_NOTES = 4;

async function savePng(png: string): Promise<void> {
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri;
  const target = await vscode.window.showSaveDialog({
    defaultUri: folder && vscode.Uri.joinPath(folder, 'display.png'),
    filters: { [l10n.t('PNG image')]: ['png'] },
  });
  if (target) await saveBase64(target, png);
}

class DevicesPanel {
  private panel: vscode.WebviewPanel | undefined;
  /** Undefined once the view has loaded. */
  private earlyNotes: Note[] | undefined;
  private wantsDisplay = false;
  private run:
    | {
        program: ProgramRun;
        /** What the program's own comments or options say of the display. */
        configured: string | undefined;
        /** Whether the view has been opened for it, so that closing it is final. */
        wasShown: boolean;
      }
    | undefined;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly webviews: Webviews,
  ) {}

  showDisplay(): void {
    this.wantsDisplay = true;
    this.open(false);
    this.post({ kind: 'changed', wantsDisplay: true });
  }

  hear({ run: program, event, body }: RunEvent): void {
    if (event === 'hilo/started') {
      this.run = { program, configured: body.configuredDisplay, wasShown: false };
      if (body.hasDisplay) this.openOnce(program.configuration.stopOnEntry === true);
    }
    if (program !== this.run?.program) return;
    if (event === 'hilo/devicesUsed' && Object.keys(body.panel).length > 0) this.openOnce(true);
    if (event === 'hilo/started') this.post({ kind: 'changed' });
    if (event !== 'hilo/note') return;
    this.openOnce(true);
    if (this.earlyNotes) this.earlyNotes = [...this.earlyNotes, body].slice(-MOST_EARLY_NOTES);
    else this.post({ kind: 'note', note: body });
  }

  post(message: ToView): void {
    void this.panel?.webview.postMessage(message);
  }

  dispose(): void {
    this.panel?.dispose();
  }

  private openOnce(preserveFocus: boolean): void {
    if (!this.run || this.run.wasShown) return;
    this.run.wasShown = true;
    this.open(preserveFocus);
  }

  private open(preserveFocus: boolean): void {
    if (this.panel) return this.panel.reveal(undefined, preserveFocus);
    this.earlyNotes = [];
    this.panel = this.webviews.openPanel(DEVICES_PAGE, preserveFocus);
    this.panel.webview.onDidReceiveMessage((message: FromView) => this.receive(message));
    this.panel.onDidDispose(() => {
      this.panel = undefined;
      this.wantsDisplay = false;
    });
  }

  private async receive(message: FromView): Promise<void> {
    for (const note of this.earlyNotes ?? []) this.post({ kind: 'note', note });
    this.earlyNotes = undefined;
    if (message.kind === 'save') return savePng(message.png);
    if (message.kind === 'input')
      return void this.run?.program.ask('hilo/deviceInput', message.input);
    const { run, context, wantsDisplay } = this;
    const { display: chosen } = message.query;
    if (run && chosen)
      await saveDisplay(context, run.program.configuration, { chosen, over: run.configured });
    const answer = await run?.program.ask('hilo/devices', { wantsDisplay, ...message.query });
    this.post({ kind: 'state', answer, isRunning: run?.program.state === 'running' });
  }
}

export function registerDevicesPanel(
  context: vscode.ExtensionContext,
  webviews: Webviews,
  runs: Runs,
): vscode.Disposable[] {
  const panel = new DevicesPanel(context, webviews);
  return [
    new vscode.Disposable(() => panel.dispose()),
    vscode.commands.registerCommand('hilo.showDisplay', () => panel.showDisplay()),
    runs.onEvent((event) => panel.hear(event)),
    runs.onDidChange(() => panel.post({ kind: 'changed' })),
  ];
}
