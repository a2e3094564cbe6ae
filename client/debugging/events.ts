/** What the editor does when the debug adapter has news. */
import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import type { HiloEvents } from '../../debugger/protocol';
import type { ProgramRun } from '../session/program-run';
import type { RunEvent, Runs } from '../session/runs';
import { showDialog } from '../terminal/dialogs';
import { ProgramTerminal } from '../terminal/program-terminal';
import { uriOfName } from '../workspace/names';
import { LANGUAGE, revealsRegisters } from '../workspace/settings';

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
  let terminals: ProgramTerminal[] = [];
  const terminalOf = (run: ProgramRun): ProgramTerminal | undefined =>
    terminals.find((terminal) => terminal.run === run);

  function takeTerminal(run: ProgramRun, name: string): void {
    terminals = terminals.filter(({ isClosed }) => !isClosed);
    const terminal =
      terminalOf(run) ?? terminals.find((each) => !each.run?.session) ?? new ProgramTerminal(name);
    if (!terminals.includes(terminal)) terminals.push(terminal);
    terminal.begin(run, name);
  }

  function handle({ run, event, body }: RunEvent): void {
    if (event === 'hilo/started') takeTerminal(run, body.name);
    else if (event === 'hilo/output') terminalOf(run)?.print(body.text);
    else if (event === 'hilo/inputWanted') terminalOf(run)?.ask(body.unit);
    else if (event === 'hilo/notice') terminalOf(run)?.notice(body.text, body.isError);
    else if (event === 'hilo/outcome') terminalOf(run)?.stopWaiting();
    else if (event === 'hilo/devicesUsed' && body.keyboard) terminalOf(run)?.attachKeyboard();
    else if (event === 'hilo/dialog') void answerDialog(run, body);
    else if (event === 'hilo/rejected') void revealError(body);
    // The Registers view says that a run has ended well, so that news alone needs no terminal.
    const isNews = event === 'hilo/notice' && (body.isError || !revealsRegisters());
    if (event === 'hilo/output' || isNews) terminalOf(run)?.reveal();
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
    new vscode.Disposable(() => terminals.forEach((terminal) => terminal.dispose())),
  ];
}
