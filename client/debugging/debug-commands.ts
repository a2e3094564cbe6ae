/** Choosing the format of a run's values, and interrupting it. */
import * as vscode from 'vscode';
import { fromTable } from '../../core/base/message';
import { isNumberFormat, NUMBER_FORMATS } from '../../core/inspection/number-formats';
import { expressionOf, type VariableContext } from '../session/variable-context';
import { saveFormat } from '../session/saved-format';
import type { Runs } from '../session/runs';
import { l10n } from '../workspace/language';

async function chooseFormat(
  context: vscode.ExtensionContext,
  runs: Runs,
  expression?: string,
): Promise<void> {
  const choices = ['automatic', ...Object.keys(NUMBER_FORMATS)].map((name) => ({
    label: l10n.text(fromTable(name)),
    format: isNumberFormat(name) ? name : undefined,
  }));
  const title =
    expression === undefined
      ? l10n.t('Show all values as')
      : l10n.t('Show {expression} as', { expression });
  const picked = await vscode.window.showQuickPick(choices, { title });
  if (!picked) return;
  if (expression === undefined) await saveFormat(context, picked.format);
  await runs.command('hilo/setFormat', { expression, format: picked.format });
}

async function raiseInterrupt(runs: Runs): Promise<void> {
  const lines = [2, 3, 4, 5, 6, 7, 0, 1].map((line) => ({
    label: l10n.t('Line {line}', { line }),
    description:
      line < 2
        ? l10n.t('software {number}, bit {bit} of Cause', { number: line, bit: line + 8 })
        : l10n.t('hardware {number}, bit {bit} of Cause', { number: line - 2, bit: line + 8 }),
    line,
  }));
  const picked = await vscode.window.showQuickPick(lines, {
    title: l10n.t('Raise an interrupt line'),
  });
  if (picked) await runs.command('hilo/deviceInput', { kind: 'interrupt', line: picked.line });
}

export function registerDebugCommands(
  context: vscode.ExtensionContext,
  runs: Runs,
): vscode.Disposable[] {
  return [
    vscode.commands.registerCommand('hilo.raiseInterrupt', () => raiseInterrupt(runs)),
    vscode.commands.registerCommand('hilo.showValuesAs', () => chooseFormat(context, runs)),
    vscode.commands.registerCommand('hilo.showValueAs', (variable: VariableContext = {}) =>
      chooseFormat(context, runs, expressionOf(variable)),
    ),
  ];
}
