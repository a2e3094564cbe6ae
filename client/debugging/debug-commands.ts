/** Choosing the speed of a run and the format of its values, and interrupting it. */
import * as vscode from 'vscode';
import { isNumberFormat, NUMBER_FORMATS } from '../../core/inspection/number-formats';
import { expressionOf, request, type VariableContext } from '../session/requests';

const SPEEDS = [
  { label: 'Full speed', speed: undefined },
  {
    label: '5,000,000 a second',
    description: "About MARS's, for games with delay loops",
    speed: 5_000_000,
  },
  { label: '1,000 a second', speed: 1000 },
  { label: '10 a second', speed: 10 },
  { label: '2 a second', description: 'For demonstrations', speed: 2 },
];

async function askForSpeed(): Promise<void> {
  const text = await vscode.window.showInputBox({
    title: 'Instructions a second',
    validateInput: (typed) =>
      /^[1-9]\d*$/.test(typed) ? undefined : 'Type a whole number, from 1 up.',
  });
  if (text) await request('hilo/setSpeed', { speed: Number(text) });
}

async function chooseSpeed(): Promise<void> {
  const other = { label: 'Another speed…', speed: undefined };
  const picked = await vscode.window.showQuickPick([...SPEEDS, other], {
    title: 'Instructions a second',
  });
  if (picked === other) await askForSpeed();
  else if (picked) await request('hilo/setSpeed', { speed: picked.speed });
}

async function chooseFormat(context: VariableContext = {}): Promise<void> {
  const expression = expressionOf(context);
  const picked = await vscode.window.showQuickPick(['automatic', ...Object.keys(NUMBER_FORMATS)], {
    title: `Show ${expression ?? 'all values'} as`,
  });
  if (picked)
    await request('hilo/setFormat', {
      expression,
      format: isNumberFormat(picked) ? picked : undefined,
    });
}

async function raiseInterrupt(): Promise<void> {
  const lines = [2, 3, 4, 5, 6, 7, 0, 1].map((line) => ({
    label: `Line ${line}`,
    description: `${line < 2 ? `software ${line}` : `hardware ${line - 2}`}, bit ${line + 8} of Cause`,
    line,
  }));
  const picked = await vscode.window.showQuickPick(lines, { title: 'Raise an interrupt line' });
  if (picked) await request('hilo/deviceInput', { kind: 'interrupt', line: picked.line });
}

export function registerDebugCommands(): vscode.Disposable[] {
  return [
    vscode.commands.registerCommand('hilo.raiseInterrupt', raiseInterrupt),
    vscode.commands.registerCommand('hilo.setSpeed', chooseSpeed),
    vscode.commands.registerCommand('hilo.showValuesAs', () => chooseFormat()),
    vscode.commands.registerCommand('hilo.showValueAs', chooseFormat),
  ];
}
