/** Says what the current run has come to: in the views' strip, and to the keys and menus. */
import * as vscode from 'vscode';
import type { Outcome } from '../../debugger/protocol';
import type { ProgramRun } from '../session/program-run';
import type { Runs } from '../session/runs';
import type { RunStrip } from '../webview/protocol';
import type { Webviews } from '../webview/webviews';
import { currentDocument } from '../workspace/documents';
import { l10n } from '../workspace/language';
import type { SourceChanges } from './source-changes';

function outcomeText(outcome: Outcome | undefined): string {
  if (outcome?.kind === 'fault') return l10n.t('Ended by a fault');
  if (outcome?.kind !== 'exited') return l10n.t('Stopped');
  return outcome.exitCode === 0
    ? l10n.t('Finished')
    : l10n.t('Finished with code {code}', { code: outcome.exitCode ?? 0 });
}

const RESTART = 'workbench.action.debug.restart';

function stripFor(run: ProgramRun | undefined, hasChanged: boolean): RunStrip | undefined {
  if (run?.state === 'finished') {
    const outcome = outcomeText(run.outcome);
    return {
      text: hasChanged ? l10n.t('{outcome}. The source has changed since.', { outcome }) : outcome,
      isWarning: hasChanged || run.outcome?.kind === 'fault',
      actions: [
        { command: 'hilo.stepBack', label: l10n.t('Step Back') },
        { command: 'hilo.runAgain', label: l10n.t('Run Again') },
      ],
    };
  }
  if (!run || !hasChanged) return undefined;
  return {
    text: l10n.t('The source has changed.'),
    isWarning: true,
    actions: [{ command: RESTART, label: l10n.t('Restart') }],
  };
}

/** Beside another program's source, the views must say whose values they show. */
function withName(run: ProgramRun, strip: RunStrip | undefined): RunStrip {
  const state = strip?.text ?? (run.state === 'paused' ? l10n.t('Paused') : l10n.t('Running'));
  const text = l10n.t('{name}: {state}', { name: run.name ?? '', state });
  return { isWarning: false, actions: [], ...strip, text };
}

async function isBesideAnotherProgram(run: ProgramRun): Promise<boolean> {
  const document = currentDocument();
  // The debugger's own documents, such as an image's disassembly, belong to the run.
  return (
    document !== undefined && document.uri.scheme !== 'debug' && !(await run.includes(document))
  );
}

/** The message outlasts the run that it is about, and then its button runs the program again. */
async function offerRestart(runs: Runs): Promise<void> {
  const restart = l10n.t('Restart');
  const answer = await vscode.window.showWarningMessage(
    l10n.t(
      'You changed the source during a run. A run keeps its old code, so its arrow and breakpoints may be on the wrong lines.',
    ),
    restart,
  );
  if (answer === restart)
    await vscode.commands.executeCommand(runs.current?.session ? RESTART : 'hilo.runAgain');
}

export function registerRunStatus(
  runs: Runs,
  sources: SourceChanges,
  webviews: Webviews,
): vscode.Disposable[] {
  let hasOffered = false;
  let stripUpdates = 0;
  const context = new Map<string, unknown>();

  function setContext(key: string, value: unknown): void {
    if (context.get(key) !== value) void vscode.commands.executeCommand('setContext', key, value);
    context.set(key, value);
  }

  async function updateStrip(): Promise<void> {
    const turn = ++stripUpdates;
    const run = runs.current;
    const needsName = run && (await isBesideAnotherProgram(run));
    if (turn !== stripUpdates) return;
    const strip = stripFor(run, sources.hasChanged);
    webviews.showStrip(needsName ? withName(run, strip) : strip);
  }

  function update(): void {
    const run = runs.current;
    void updateStrip();
    setContext('hilo.runState', run?.state);
    setContext('hilo.hasEditedFault', run?.hasGoneWrong && sources.hasChanged);
    if (run?.state !== 'paused' || !sources.hasChanged || hasOffered) return;
    hasOffered = true;
    void offerRestart(runs);
  }

  return [
    sources.onDidChange(update),
    runs.onDidChange(update),
    vscode.window.onDidChangeActiveTextEditor(update),
    runs.onEvent(({ event }) => event === 'hilo/started' && (hasOffered = false)),
  ];
}
