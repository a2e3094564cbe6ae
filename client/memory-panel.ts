/** Connects the memory view to whichever program is being debugged. */
import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import type { MemoryAnswer } from '../debugger/protocol';
import type { FromView, ToView } from '../views/memory/messages';
import { activeSession, expressionOf, messageOf, type VariableContext } from './debug-requests';
import { memoryPage } from './memory-page';
import { LANGUAGE } from './settings';

const REFRESH_WHILE_RUNNING_MS = 250;
const CHANGES = ['stopped', 'invalidated', 'memory'];

async function answer(
  session: vscode.DebugSession,
  message: Exclude<FromView, { kind: 'ready' }>,
): Promise<ToView> {
  switch (message.kind) {
    case 'fetch':
      return {
        kind: 'rows',
        query: message.query,
        ...((await session.customRequest('hilo/memory', message.query)) as MemoryAnswer),
      };
    case 'locate': {
      const { expression } = message;
      const { memoryReference } = (await session.customRequest('evaluate', {
        expression,
        context: 'watch',
      })) as DebugProtocol.EvaluateResponse['body'];
      return memoryReference
        ? { kind: 'located', address: Number(memoryReference) }
        : { kind: 'problem', message: `${expression} is not an address.` };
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

export function registerMemoryPanel({
  extensionUri,
}: vscode.ExtensionContext): vscode.Disposable[] {
  const folder = vscode.Uri.joinPath(extensionUri, 'dist');
  const running = new Set<vscode.DebugSession>();
  let panel: vscode.WebviewPanel | undefined;
  let wanted: string | undefined;
  const post = (message: ToView): void => void panel?.webview.postMessage(message);

  async function receive(message: FromView): Promise<void> {
    const session = activeSession();
    if (!session) return post({ kind: 'problem', message: 'No MIPS program is being debugged.' });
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

  function show(context?: VariableContext): void {
    wanted = context && expressionOf(context);
    if (panel) {
      panel.reveal();
      if (wanted) post({ kind: 'show', expression: wanted });
      return;
    }
    panel = vscode.window.createWebviewPanel('hilo.memory', 'Memory', vscode.ViewColumn.Beside, {
      enableScripts: true,
      localResourceRoots: [folder],
      retainContextWhenHidden: true,
    });
    panel.webview.html = memoryPage(panel.webview, folder);
    panel.webview.onDidReceiveMessage(receive);
    const timer = setInterval(() => {
      const session = activeSession();
      if (panel?.visible && session && running.has(session)) post({ kind: 'changed' });
    }, REFRESH_WHILE_RUNNING_MS);
    panel.onDidDispose(() => {
      clearInterval(timer);
      panel = undefined;
    });
  }

  const createDebugAdapterTracker = (session: vscode.DebugSession): vscode.DebugAdapterTracker => ({
    onDidSendMessage({ event = '', command = '' }: { event?: string; command?: string }) {
      if (['configurationDone', 'restart', 'continue', 'next', 'stepOut'].includes(command))
        running.add(session);
      if (event === 'stopped') running.delete(session);
      if (CHANGES.includes(event)) post({ kind: 'changed' });
    },
    onWillStopSession: () => void running.delete(session),
  });

  return [
    vscode.commands.registerCommand('hilo.showMemory', show),
    vscode.debug.registerDebugAdapterTrackerFactory(LANGUAGE, { createDebugAdapterTracker }),
    vscode.debug.onDidChangeActiveDebugSession(() => post({ kind: 'changed' })),
    new vscode.Disposable(() => void panel?.dispose()),
  ];
}
