/** When the Registers view opens by itself. */
import * as vscode from 'vscode';
import type { Timer } from '../../platform/platform';
import type { ProgramRun } from '../session/program-run';
import type { Runs } from '../session/runs';
import { revealsRegisters } from '../workspace/settings';

export const REGISTERS_VIEW = 'hilo.registers';

/** Long enough for a game to have opened its display, which needs the room more. */
const WAIT_FOR_DISPLAY_MS = 700;

export async function revealRegisters(preserveFocus: boolean): Promise<void> {
  // The view is there only once something has run, so that other work in the window is left alone.
  await vscode.commands.executeCommand('setContext', 'hilo.hasRun', true);
  await vscode.commands.executeCommand(`${REGISTERS_VIEW}.focus`, { preserveFocus });
}

/** Once in each run, so that the user can close it. */
export function registerRegistersReveal(runs: Runs): vscode.Disposable[] {
  let revealedFor: ProgramRun | undefined;
  let timer: Timer | undefined;

  function consider(): void {
    const run = runs.current;
    if (!run || run === revealedFor || !revealsRegisters()) return;
    if (run.state !== 'paused' && run.devices.needsView) return;
    revealedFor = run;
    void revealRegisters(true);
  }

  return [
    runs.onEvent(({ event }) => {
      if (event !== 'hilo/started') return;
      void vscode.commands.executeCommand('setContext', 'hilo.hasRun', true);
      clearTimeout(timer);
      timer = setTimeout(consider, WAIT_FOR_DISPLAY_MS);
    }),
    runs.onDidChange(() => runs.current?.state !== 'running' && consider()),
    new vscode.Disposable(() => clearTimeout(timer)),
  ];
}
