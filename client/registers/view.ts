/** Keeps the Registers view up with the current run. */
import * as vscode from 'vscode';
import type { RegistersQuery } from '../../core/debug/registers/view-model';
import type { Timer } from '../../platform/platform';
import { debugCurrentDocument } from '../debugging/starting';
import type { VariableContext } from '../session/variable-context';
import { messageOf } from '../workspace/notifications';
import type { Runs } from '../session/runs';
import type { Webviews } from '../webview/webviews';
import { REGISTERS_PAGE } from './markup';
import type { FromView, ToView } from './protocol';
import { REGISTERS_VIEW, revealRegisters } from './reveal';
import { saveFormat } from '../session/saved-format';

const REFRESH_WHILE_RUNNING_MS = 200;

/** Calls that come while the work is under way become a single one after it. */
function oneAtATime(work: () => Promise<void>): () => Promise<void> {
  let last = Promise.resolve();
  let isQueued = false;
  return () => {
    if (isQueued) return last;
    isQueued = true;
    return (last = last.then(() => {
      isQueued = false;
      return work();
    }));
  };
}

export class RegistersView implements vscode.WebviewViewProvider {
  private view: vscode.WebviewView | undefined;
  private query: RegistersQuery = { bank: 'cpu' };
  private programName: string | undefined;
  private timer: Timer | undefined;
  private readonly refresh = oneAtATime(() => this.fetch());

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly webviews: Webviews,
    private readonly runs: Runs,
  ) {}

  register(): vscode.Disposable[] {
    const { runs } = this;
    return [
      vscode.window.registerWebviewViewProvider(REGISTERS_VIEW, this, {
        webviewOptions: { retainContextWhenHidden: true },
      }),
      vscode.commands.registerCommand('hilo.showRegisters', async () => {
        if (!runs.current) await debugCurrentDocument({ stopOnEntry: true });
        if (runs.current) await revealRegisters(false);
      }),
      runs.onDidChange((state) => (state === 'still' ? this.refresh() : this.refreshLater())),
      runs.onEvent(({ event, body }) => {
        if (event === 'hilo/started' && body.name !== this.programName) {
          this.programName = body.name;
          this.post({ kind: 'reset' });
        }
        if (event === 'hilo/position' || event === 'hilo/inputWanted') void this.refresh();
      }),
      new vscode.Disposable(() => clearTimeout(this.timer)),
    ];
  }

  resolveWebviewView(view: vscode.WebviewView): void {
    this.view = view;
    this.webviews.fill(view, REGISTERS_PAGE, (message: FromView) =>
      this.receive(message).catch((error: unknown) =>
        this.post({ kind: 'problem', message: messageOf(error) }),
      ),
    );
    view.onDidChangeVisibility(() => this.refresh());
    view.onDidDispose(() => (this.view = undefined));
  }

  private async receive(message: FromView): Promise<void> {
    const run = this.runs.current;
    if (message.kind === 'show') this.query = message.query;
    else if (message.kind === 'format') {
      await run?.request('hilo/setFormat', { format: message.format });
      await saveFormat(this.context, message.format);
    } else if (message.kind === 'edit')
      await run?.request('setExpression', { expression: message.expression, value: message.value });
    else {
      const command = message.kind === 'memory' ? 'hilo.showMemory' : 'hilo.goToLastWrite';
      const context: VariableContext = { variable: { evaluateName: message.expression } };
      await vscode.commands.executeCommand(command, context);
    }
    await this.refresh();
  }

  private refreshLater(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.refresh(), REFRESH_WHILE_RUNNING_MS);
  }

  private async fetch(): Promise<void> {
    const { query, runs } = this;
    const run = runs.current;
    if (!this.view?.visible) return;
    if (!run) return this.post({ kind: 'noRun' });
    const answer = await run.ask('hilo/registers', query);
    const isRunning = run.state === 'running';
    if (answer && run === runs.current)
      this.post({ kind: 'registers', query, answer, isRunning, canEdit: run.state === 'paused' });
    if (isRunning) this.refreshLater();
  }

  private post(message: ToView): void {
    void this.view?.webview.postMessage(message);
  }
}
