/** The ways of going backwards that VS Code has no button for. */
import * as vscode from 'vscode';
import type { HiloRequests } from '../debugger/protocol';
import { expressionRangeAt } from './debug-hover';
import { LANGUAGE } from './settings';

/** What the Variables and Watch panes pass to a command on their context menus. */
interface VariableContext {
  variable?: { evaluateName?: string; name?: string };
}

async function request<Name extends keyof HiloRequests>(
  name: Name,
  args: HiloRequests[Name],
): Promise<void> {
  const session = vscode.debug.activeDebugSession;
  if (session?.type !== LANGUAGE) return;
  try {
    await session.customRequest(name, args);
  } catch (error) {
    void vscode.window.showErrorMessage(error instanceof Error ? error.message : String(error));
  }
}

async function chooseExpression(
  context: VariableContext | vscode.Uri | undefined,
): Promise<string | undefined> {
  if (context && 'variable' in context)
    return context.variable?.evaluateName ?? context.variable?.name;
  const editor = vscode.window.activeTextEditor;
  const range =
    editor &&
    (editor.selection.isEmpty
      ? expressionRangeAt(editor.document, editor.selection.active)
      : editor.selection);
  const value = range && editor.document.getText(range);
  if (value && context instanceof vscode.Uri) return value;
  return vscode.window.showInputBox({
    title: 'Go to Last Write',
    prompt: 'A register or a place in memory, such as $t0 or array[3]',
    value,
  });
}

export function registerHistoryCommands(): vscode.Disposable[] {
  return [
    vscode.commands.registerCommand('hilo.stepBackInto', () => request('hilo/stepBackInto', {})),
    vscode.commands.registerCommand(
      'hilo.goToLastWrite',
      async (context?: VariableContext | vscode.Uri) => {
        const expression = await chooseExpression(context);
        if (expression) await request('hilo/lastWrite', { expression });
      },
    ),
  ];
}
