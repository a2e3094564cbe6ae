/** What the editor does when the debug adapter has news. */
import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import type { HiloEvents } from '../../debugger/protocol';
import type { ProgramRun } from '../session/program-run';
import type { RunEvent, Runs } from '../session/runs';
import { showDialog } from '../terminal/dialogs';
import { uriOfName } from '../workspace/names';
import { LANGUAGE } from '../workspace/settings';

async function revealError({ path, line, column }: HiloEvents['hilo/rejected']): Promise<void> {
  const selection = new vscode.Range(line, column, line, column);
  await vscode.window.showTextDocument(uriOfName(path), { selection });
  await vscode.commands.executeCommand('editor.action.showHover', { focus: 'noAutoFocus' });
}

async function answerDialog(run: ProgramRun, dialog: HiloEvents['hilo/dialog']): Promise<void> {
  await run.ask('hilo/dialogAnswer', { answer: await showDialog(dialog) });
}

/** VS Code opens the Run and Debug view for a breakpoint, but not for other stops. */
async function revealVariables(): Promise<void> {
  await vscode.commands.executeCommand('workbench.debug.action.focusVariablesView');
  await vscode.commands.executeCommand('workbench.action.focusActiveEditorGroup');
}

export function registerDebugEvents(runs: Runs): vscode.Disposable[] {
  function handle({ run, event, body }: RunEvent): void {
    if (event === 'hilo/dialog') void answerDialog(run, body);
    else if (event === 'hilo/rejected') void revealError(body);
  }

  function createDebugAdapterTracker(): vscode.DebugAdapterTracker {
    let hasStopped = false;
    return {
      onDidSendMessage(message: DebugProtocol.Event) {
        if (message.event !== 'stopped' || hasStopped) return;
        hasStopped = true;
        void revealVariables();
      },
    };
  }

  return [
    runs.onEvent(handle),
    vscode.debug.registerDebugAdapterTrackerFactory(LANGUAGE, { createDebugAdapterTracker }),
  ];
}
