/** Says what the current run has come to: in the views' strip, and to the keys and menus. */
import * as vscode from 'vscode';
import type { Outcome } from '../../debugger/protocol';
import type { Runs } from '../session/runs';
import type { RunStrip } from '../webview/strip-protocol';
import type { Webviews } from '../webview/webviews';
import { l10n } from '../workspace/language';

function outcomeText(outcome: Outcome | undefined): string {
  if (outcome?.kind === 'fault') return l10n.t('Ended by a fault');
  if (outcome?.kind !== 'exited') return l10n.t('Stopped');
  return outcome.exitCode === 0
    ? l10n.t('Finished')
    : l10n.t('Finished with code {code}', { code: outcome.exitCode ?? 0 });
}

function stripFor({ current: run }: Runs): RunStrip | undefined {
  if (run?.state !== 'finished') return undefined;
  return {
    text: outcomeText(run.outcome),
    isWarning: run.outcome?.kind === 'fault',
    actions: [
      { command: 'hilo.stepBack', label: l10n.t('Step Back') },
      { command: 'hilo.runAgain', label: l10n.t('Run Again') },
    ],
  };
}

export function registerRunStatus(runs: Runs, webviews: Webviews): vscode.Disposable {
  return runs.onDidChange(() => {
    webviews.showStrip(stripFor(runs));
    void vscode.commands.executeCommand('setContext', 'hilo.runState', runs.current?.state);
  });
}
