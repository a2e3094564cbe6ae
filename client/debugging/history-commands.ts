/** The ways of going backwards that VS Code has no button for. */
import * as vscode from 'vscode';
import { expressionOf, type VariableContext } from '../session/variable-context';
import type { Runs } from '../session/runs';
import { l10n } from '../workspace/language';
import { expressionRangeAt } from './hover';
import { resumeRun } from './starting';

async function chooseExpression(
  context: VariableContext | vscode.Uri | undefined,
): Promise<string | undefined> {
  if (context && 'variable' in context) return expressionOf(context);
  const editor = vscode.window.activeTextEditor;
  const range =
    editor &&
    (editor.selection.isEmpty
      ? expressionRangeAt(editor.document, editor.selection.active)
      : editor.selection);
  const value = range && editor.document.getText(range);
  if (value && context instanceof vscode.Uri) return value;
  return vscode.window.showInputBox({
    title: l10n.t('Go to Last Write'),
    prompt: l10n.t('A register or a place in memory, such as $t0 or array[3]'),
    value,
  });
}

/** From a run that has ended, it starts a debug session to go back in. */
async function goToLastWrite(runs: Runs, expression: string): Promise<void> {
  if (runs.ended) await resumeRun(runs, { lastWriteOf: expression });
  else await runs.command('hilo/lastWrite', { expression });
}

export function registerHistoryCommands(runs: Runs): vscode.Disposable[] {
  return [
    vscode.commands.registerCommand('hilo.stepBackInto', () =>
      runs.command('hilo/stepBackInto', {}),
    ),
    vscode.commands.registerCommand(
      'hilo.goToLastWrite',
      async (context?: VariableContext | vscode.Uri) => {
        const expression = await chooseExpression(context);
        if (expression) await goToLastWrite(runs, expression);
      },
    ),
  ];
}
