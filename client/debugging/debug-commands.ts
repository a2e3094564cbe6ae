/** Choosing the speed of a run and the format of its values, and interrupting it. */
import * as vscode from 'vscode';
import { fromTable } from '../../core/base/message';
import { isNumberFormat, NUMBER_FORMATS } from '../../core/inspection/number-formats';
import { expressionOf, type VariableContext } from '../session/requests';
import type { Runs } from '../session/runs';
import { l10n } from '../workspace/language';

function perSecond(count: number): string {
  return l10n.t('{count:number} a second', { count });
}

const SPEEDS = [
  { label: l10n.t('Full speed'), speed: undefined },
  {
    label: perSecond(5_000_000),
    description: l10n.t("About MARS's, for games with delay loops"),
    speed: 5_000_000,
  },
  { label: perSecond(1_000), speed: 1000 },
  { label: perSecond(10), speed: 10 },
  { label: perSecond(2), description: l10n.t('For demonstrations'), speed: 2 },
];

async function askForSpeed(runs: Runs): Promise<void> {
  const text = await vscode.window.showInputBox({
    title: l10n.t('Instructions a second'),
    validateInput: (typed) =>
      /^[1-9]\d*$/.test(typed) ? undefined : l10n.t('Type a whole number, from 1 up.'),
  });
  if (text) await runs.command('hilo/setSpeed', { speed: Number(text) });
}

async function chooseSpeed(runs: Runs): Promise<void> {
  const other = { label: l10n.t('Another speed…'), speed: undefined };
  const picked = await vscode.window.showQuickPick([...SPEEDS, other], {
    title: l10n.t('Instructions a second'),
  });
  if (picked === other) await askForSpeed(runs);
  else if (picked) await runs.command('hilo/setSpeed', { speed: picked.speed });
}

async function chooseFormat(runs: Runs, context: VariableContext = {}): Promise<void> {
  const expression = expressionOf(context);
  const choices = ['automatic', ...Object.keys(NUMBER_FORMATS)].map((name) => ({
    label: l10n.text(fromTable(name)),
    format: isNumberFormat(name) ? name : undefined,
  }));
  const title =
    expression === undefined
      ? l10n.t('Show all values as')
      : l10n.t('Show {expression} as', { expression });
  const picked = await vscode.window.showQuickPick(choices, { title });
  if (picked) await runs.command('hilo/setFormat', { expression, format: picked.format });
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

export function registerDebugCommands(runs: Runs): vscode.Disposable[] {
  return [
    vscode.commands.registerCommand('hilo.raiseInterrupt', () => raiseInterrupt(runs)),
    vscode.commands.registerCommand('hilo.setSpeed', () => chooseSpeed(runs)),
    vscode.commands.registerCommand('hilo.showValuesAs', () => chooseFormat(runs)),
    vscode.commands.registerCommand('hilo.showValueAs', (context?: VariableContext) =>
      chooseFormat(runs, context),
    ),
  ];
}
