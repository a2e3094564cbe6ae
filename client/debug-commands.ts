/** Choosing the speed of a run and the format of its values. */
import * as vscode from 'vscode';
import { isNumberFormat, NUMBER_FORMATS } from '../core/debug/number-formats';
import { expressionOf, request, type VariableContext } from './debug-requests';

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

export function registerDebugCommands(): vscode.Disposable[] {
  return [
    vscode.commands.registerCommand('hilo.setSpeed', chooseSpeed),
    vscode.commands.registerCommand('hilo.showValuesAs', () => chooseFormat()),
    vscode.commands.registerCommand('hilo.showValueAs', chooseFormat),
  ];
}
