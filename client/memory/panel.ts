/** Connects the memory view to whichever program is being debugged. */
import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import type { MemoryAnswer } from '../../debugger/protocol';
import type { DebugActivity } from '../session/activity';
import { activeSession, expressionOf, messageOf, type VariableContext } from '../session/requests';
import { openWebview } from '../webview/panel';
import { l10n } from '../workspace/language';
import { MEMORY_PAGE } from './markup';
import type { FromView, ToView } from './protocol';

const REFRESH_WHILE_RUNNING_MS = 250;

async function answer(
  session: vscode.DebugSession,
  message: Exclude<FromView, { kind: 'ready' }>,
): Promise<ToView> {
  switch (message.kind) {
    case 'fetch': {
      const { query } = message;
      const { rows, places } = (await session.customRequest('hilo/memory', query)) as MemoryAnswer;
      return { kind: 'rows', query, rows, shortcuts: places };
    }
    case 'locate': {
      const { expression } = message;
      const { memoryReference } = (await session.customRequest('evaluate', {
        expression,
        context: 'watch',
      })) as DebugProtocol.EvaluateResponse['body'];
      return memoryReference
        ? { kind: 'located', address: Number(memoryReference) }
        : { kind: 'problem', message: l10n.t('{name} is not an address.', { name: expression }) };
    }
    case 'edit':
      await session.customRequest('setExpression', {
        expression: message.expression,
        value: message.value,
      });
      return { kind: 'changed' };
    case 'watch':
      await session.customRequest('hilo/toggleWatchpoint', { expression: message.expression });
      return { kind: 'changed' };
  }
}

export function registerMemoryPanel(
  context: vscode.ExtensionContext,
  activity: DebugActivity,
): vscode.Disposable[] {
  let panel: vscode.WebviewPanel | undefined;
  let wanted: string | undefined;
  const post = (message: ToView): void => void panel?.webview.postMessage(message);

  async function receive(message: FromView): Promise<void> {
    const session = activeSession();
    if (!session)
      return post({ kind: 'problem', message: l10n.t('No MIPS program is being debugged.') });
    if (message.kind !== 'ready')
      return post(
        await answer(session, message).catch((error: unknown) => ({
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
    panel = openWebview(context, MEMORY_PAGE);
    panel.webview.onDidReceiveMessage(receive);
    const timer = setInterval(() => {
      if (panel?.visible && activity.isRunning(activeSession())) post({ kind: 'changed' });
    }, REFRESH_WHILE_RUNNING_MS);
    panel.onDidDispose(() => {
      clearInterval(timer);
      panel = undefined;
    });
  }

  return [
    vscode.commands.registerCommand('hilo.showMemory', show),
    activity.onDidChange((state) => state === 'still' && post({ kind: 'changed' })),
    new vscode.Disposable(() => void panel?.dispose()),
  ];
}
