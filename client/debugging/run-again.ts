/** Running the current program again, and going back into a run that has ended. */
import * as vscode from 'vscode';
import { CLIENT_ATTRIBUTE, type ClientLaunch } from '../../debugger/protocol';
import type { ProgramRun } from '../session/program-run';
import type { Runs } from '../session/runs';
import { debugCurrentDocument } from './launching';

export async function resumeRun(run: ProgramRun, resume: ClientLaunch['resume']): Promise<void> {
  await vscode.debug.startDebugging(run.folder, {
    ...run.configuration,
    noDebug: false,
    preLaunchTask: undefined,
    [CLIENT_ATTRIBUTE]: { resume },
  });
}

async function runAgain(run: ProgramRun | undefined, attributes: object): Promise<void> {
  if (!run) return debugCurrentDocument(attributes);
  if (run.session) await vscode.debug.stopDebugging(run.session);
  await vscode.debug.startDebugging(run.folder, {
    ...run.configuration,
    noDebug: false,
    stopOnEntry: false,
    ...attributes,
    [CLIENT_ATTRIBUTE]: undefined,
  });
}

async function stepBack(run: ProgramRun | undefined): Promise<void> {
  if (run?.session) await vscode.commands.executeCommand('workbench.action.debug.stepBack');
  else if (run) await resumeRun(run, {});
}

export function registerRunAgain(runs: Runs): vscode.Disposable[] {
  const { registerCommand } = vscode.commands;
  return [
    registerCommand('hilo.runAgain', (attributes: object = {}) =>
      runAgain(runs.current, attributes),
    ),
    registerCommand('hilo.stepBack', () => stepBack(runs.current)),
  ];
}
