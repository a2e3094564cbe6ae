/** What the editor does when the debug adapter has news. */
import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import type { HiloEvents, HiloRequests } from '../../debugger/protocol';
import type { DebugActivity, HiloEvent } from '../session/activity';
import { askQuietly } from '../session/requests';
import { showDialog } from '../terminal/dialogs';
import { ProgramTerminal } from '../terminal/program-terminal';
import { uriOfName } from '../workspace/names';
import { LANGUAGE } from '../workspace/settings';

async function revealError({ path, line, column }: HiloEvents['hilo/rejected']): Promise<void> {
  const selection = new vscode.Range(line, column, line, column);
  await vscode.window.showTextDocument(uriOfName(path), { selection });
  await vscode.commands.executeCommand('editor.action.showHover', { focus: 'noAutoFocus' });
}

async function answerDialog(
  session: vscode.DebugSession,
  dialog: HiloEvents['hilo/dialog'],
): Promise<void> {
  const reply: HiloRequests['hilo/dialogAnswer'] = { answer: await showDialog(dialog) };
  // The run may have been stopped while the dialog was open.
  await askQuietly(session, 'hilo/dialogAnswer', reply);
}

/** VS Code opens the Run and Debug view for a breakpoint, but not for other stops. */
async function revealRegisters(): Promise<void> {
  await vscode.commands.executeCommand('workbench.debug.action.focusVariablesView');
  await vscode.commands.executeCommand('workbench.action.focusActiveEditorGroup');
}

export function registerDebugEvents(activity: DebugActivity): vscode.Disposable[] {
  let terminals: ProgramTerminal[] = [];
  const terminalOf = (session: vscode.DebugSession): ProgramTerminal | undefined =>
    terminals.find((terminal) => terminal.session === session);

  function takeTerminal(session: vscode.DebugSession, name: string): void {
    terminals = terminals.filter(({ isClosed }) => !isClosed);
    const terminal =
      terminalOf(session) ?? terminals.find((each) => !each.session) ?? new ProgramTerminal(name);
    if (!terminals.includes(terminal)) terminals.push(terminal);
    terminal.begin(session, name);
  }

  function handle({ session, event, body }: { session: vscode.DebugSession } & HiloEvent): void {
    if (event === 'hilo/started') takeTerminal(session, body.name);
    else if (event === 'hilo/output') terminalOf(session)?.print(body.text);
    else if (event === 'hilo/inputWanted') terminalOf(session)?.ask(body.unit);
    else if (event === 'hilo/notice') terminalOf(session)?.notice(body.text, body.isError);
    else if (event === 'hilo/devicesUsed' && body.keyboard) terminalOf(session)?.attachKeyboard();
    else if (event === 'hilo/dialog') void answerDialog(session, body);
    else if (event === 'hilo/rejected') void revealError(body);
  }

  function createDebugAdapterTracker(session: vscode.DebugSession): vscode.DebugAdapterTracker {
    let hasStopped = false;
    return {
      onDidSendMessage(message: DebugProtocol.Event) {
        if (message.event !== 'stopped' || hasStopped) return;
        hasStopped = true;
        void revealRegisters();
      },
      onWillStopSession() {
        const terminal = terminalOf(session);
        if (terminal) terminal.end();
      },
    };
  }

  return [
    activity.onEvent(handle),
    vscode.debug.registerDebugAdapterTrackerFactory(LANGUAGE, { createDebugAdapterTracker }),
    new vscode.Disposable(() => terminals.forEach((terminal) => terminal.dispose())),
  ];
}
