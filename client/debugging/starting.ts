/** The commands that start a run: of a document, of the last program again, or back into its end. */
import * as vscode from 'vscode';
import { CLIENT_ATTRIBUTE, type ClientLaunch } from '../../debugger/protocol';
import type { ProgramRun } from '../session/program-run';
import type { Runs } from '../session/runs';
import { documentNamed, documentToRun } from '../workspace/documents';
import { asLaunched, launchEntryFor, upToDate } from './launch-entries';
import { NO_DOCUMENT } from './launching';

async function documentAt(uri: unknown): Promise<vscode.TextDocument | undefined> {
  if (uri instanceof vscode.Uri) return vscode.workspace.openTextDocument(uri);
  const document = documentToRun();
  const isVisible = vscode.window.visibleTextEditors.some((each) => each.document === document);
  if (!document) void vscode.window.showErrorMessage(NO_DOCUMENT);
  else if (!isVisible) await vscode.window.showTextDocument(document);
  return document;
}

async function launch(document: vscode.TextDocument, attributes: object): Promise<void> {
  await vscode.debug.startDebugging(
    vscode.workspace.getWorkspaceFolder(document.uri),
    launchEntryFor(document, attributes),
  );
}

export async function debugCurrentDocument(attributes: object): Promise<void> {
  const document = await documentAt(undefined);
  if (document) await launch(document, attributes);
}

/** A button that starts a program starts it afresh, rather than beside its earlier run. */
async function stop(run: ProgramRun | undefined): Promise<void> {
  if (run?.session) await vscode.debug.stopDebugging(run.session);
}

export async function resumeRun(runs: Runs, resume: ClientLaunch['resume']): Promise<void> {
  const run = runs.current;
  if (!run) return;
  await runs.startOnce(() =>
    vscode.debug.startDebugging(run.folder, {
      ...asLaunched(run),
      noDebug: false,
      preLaunchTask: undefined,
      [CLIENT_ATTRIBUTE]: { resume },
    }),
  );
}

/** A new buffer has another name once it is saved. */
function hasLostBuffer({ configuration: { program } }: ProgramRun): boolean {
  return typeof program === 'string' && program.startsWith('untitled:') && !documentNamed(program);
}

async function runAgain(run: ProgramRun | undefined, attributes: object): Promise<void> {
  await stop(run);
  if (!run || hasLostBuffer(run)) return debugCurrentDocument(attributes);
  await vscode.debug.startDebugging(run.folder, {
    ...upToDate(run),
    noDebug: false,
    ...attributes,
    [CLIENT_ATTRIBUTE]: undefined,
  });
}

async function stepBack(runs: Runs): Promise<void> {
  if (!runs.current?.session) return resumeRun(runs, {});
  await vscode.commands.executeCommand('workbench.action.debug.stepBack');
}

export function registerStarting(runs: Runs): vscode.Disposable[] {
  const { registerCommand } = vscode.commands;
  async function start(uri: unknown, attributes: object): Promise<void> {
    const document = await documentAt(uri);
    if (!document) return;
    const run = runs.current;
    if (run?.session && (await run.includes(document))) await stop(run);
    await launch(document, attributes);
  }
  return [
    registerCommand('hilo.run', (uri: unknown) => start(uri, { noDebug: true })),
    registerCommand('hilo.debug', (uri: unknown) => start(uri, {})),
    registerCommand('hilo.stepFromStart', (uri: unknown) => start(uri, { stopOnEntry: true })),
    registerCommand('hilo.runAgain', (attributes: object = {}) =>
      runs.startOnce(() => runAgain(runs.current, attributes)),
    ),
    registerCommand('hilo.stepBack', () => stepBack(runs)),
  ];
}
