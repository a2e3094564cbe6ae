/** Connects the memory view to whichever program is being debugged. */
import * as vscode from 'vscode';
import type { ProgramRun } from '../session/program-run';
import { expressionOf, messageOf, type VariableContext } from '../session/requests';
import type { Runs } from '../session/runs';
import type { Webviews } from '../webview/webviews';
import { l10n } from '../workspace/language';
import { MEMORY_PAGE } from './markup';
import type { FromView, ToView } from './protocol';

const REFRESH_WHILE_RUNNING_MS = 250;

async function answer(
  run: ProgramRun,
  message: Exclude<FromView, { kind: 'ready' }>,
): Promise<ToView> {
  switch (message.kind) {
    case 'fetch': {
      const { query } = message;
      const { rows, places } = await run.request('hilo/memory', query);
      return { kind: 'rows', query, rows, shortcuts: places };
    }
    case 'locate': {
      const { expression } = message;
      const { memoryReference } = await run.request('evaluate', {
        expression,
        context: 'watch',
      });
      return memoryReference
        ? { kind: 'located', address: Number(memoryReference) }
        : { kind: 'problem', message: l10n.t('{name} is not an address.', { name: expression }) };
    }
    case 'edit':
      await run.request('setExpression', {
        expression: message.expression,
        value: message.value,
      });
      return { kind: 'changed' };
    case 'watch':
      await run.request('hilo/toggleWatchpoint', { expression: message.expression });
      return { kind: 'changed' };
  }
}

export function registerMemoryPanel(webviews: Webviews, runs: Runs): vscode.Disposable[] {
  let panel: vscode.WebviewPanel | undefined;
  let wanted: string | undefined;
  const post = (message: ToView): void => void panel?.webview.postMessage(message);

  async function receive(message: FromView): Promise<void> {
    const run = runs.current;
    if (!run)
      return post({ kind: 'problem', message: l10n.t('No MIPS program is being debugged.') });
    if (message.kind !== 'ready')
      return post(
        await answer(run, message).catch((error: unknown) => ({
          kind: 'problem',
          message: messageOf(error),
        })),
      );
    if (wanted) post({ kind: 'show', expression: wanted });
    post({ kind: 'changed' });
  }

  function show(variable?: VariableContext): void {
    wanted = variable && expressionOf(variable);
    if (panel) {
      panel.reveal();
      if (wanted) post({ kind: 'show', expression: wanted });
      return;
    }
    panel = webviews.openPanel(MEMORY_PAGE);
    panel.webview.onDidReceiveMessage(receive);
    const timer = setInterval(() => {
      if (panel?.visible && runs.current?.state === 'running') post({ kind: 'changed' });
    }, REFRESH_WHILE_RUNNING_MS);
    panel.onDidDispose(() => {
      clearInterval(timer);
      panel = undefined;
    });
  }

  return [
    vscode.commands.registerCommand('hilo.showMemory', show),
    runs.onDidChange((state) => state === 'still' && post({ kind: 'changed' })),
    new vscode.Disposable(() => void panel?.dispose()),
  ];
}
