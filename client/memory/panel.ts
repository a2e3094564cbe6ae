/** Connects the memory view to the current run. */
import * as vscode from 'vscode';
import { expressionOf, type VariableContext } from '../session/variable-context';
import { messageOf } from '../workspace/notifications';
import type { Runs } from '../session/runs';
import type { Webviews } from '../webview/webviews';
import { documentOfCommand } from '../workspace/documents';
import { MEMORY_PAGE } from './markup';
import type { FromView, ToView } from './protocol';

const REFRESH_WHILE_RUNNING_MS = 250;

export function registerMemoryPanel(webviews: Webviews, runs: Runs): vscode.Disposable[] {
  let panel: vscode.WebviewPanel | undefined;
  /** The expression to go to once the page has loaded. */
  let wanted: string | undefined;
  let program: string | undefined;
  const post = (message: ToView): void => void panel?.webview.postMessage(message);

  async function receive(message: FromView): Promise<void> {
    const run = runs.current;
    if (message.kind === 'ready')
      return post(wanted ? { kind: 'show', expression: wanted } : { kind: 'changed' });
    if (message.kind === 'fetch') {
      const answer = await run?.ask('hilo/memoryTable', message.query);
      return post({ kind: 'table', answer, canEdit: run?.state === 'paused' });
    }
    const { location } = message;
    try {
      if (message.kind === 'edit')
        await run?.request('hilo/setMemory', { location, value: message.value });
      else if (run) {
        const { watched } = await run.request('hilo/watchMemory', { location });
        if (!run.session) run.watchedNext = watched;
      }
      post({ kind: 'changed' });
    } catch (error) {
      post({ kind: 'problem', message: messageOf(error) });
    }
  }

  function open(preserveFocus: boolean): void {
    panel = webviews.openPanel(MEMORY_PAGE, preserveFocus, receive);
    const timer = setInterval(() => {
      if (panel?.visible && runs.current?.state === 'running') post({ kind: 'running' });
    }, REFRESH_WHILE_RUNNING_MS);
    panel.onDidDispose(() => {
      clearInterval(timer);
      panel = undefined;
    });
  }

  async function show(source?: VariableContext | vscode.Uri): Promise<void> {
    wanted = source && !(source instanceof vscode.Uri) ? expressionOf(source) : undefined;
    if (wanted === undefined) await runs.turnTo(await documentOfCommand(source));
    const starts = !runs.current;
    if (!panel) open(starts);
    else {
      panel.reveal(undefined, starts);
      if (wanted) post({ kind: 'show', expression: wanted });
    }
    if (starts) await vscode.commands.executeCommand('hilo.stepFromStart', source);
  }

  function followRun(): void {
    const current = runs.current?.programKey;
    if (program !== undefined && current !== program) post({ kind: 'reset' });
    program = current;
    post({ kind: 'changed' });
  }

  return [
    vscode.commands.registerCommand('hilo.showMemory', show),
    runs.onDidChange((state) => state === 'still' && followRun()),
    new vscode.Disposable(() => void panel?.dispose()),
  ];
}
