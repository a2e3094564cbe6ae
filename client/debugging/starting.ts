/** The commands that start a run: of a document, of the last program again, or back into its end. */
import * as vscode from 'vscode';
import { CLIENT_ATTRIBUTE, type ClientLaunch } from '../../debugger/protocol';
import type { ProgramRun } from '../session/program-run';
import type { Runs } from '../session/runs';
import { documentToRun, nameOfDocument } from '../workspace/documents';
import { LANGUAGE } from '../workspace/settings';
import { configurationFor, NO_DOCUMENT } from './launching';

async function documentAt(uri: unknown): Promise<vscode.TextDocument | undefined> {
  if (uri instanceof vscode.Uri) return vscode.workspace.openTextDocument(uri);
  const document = documentToRun();
  const isVisible = vscode.window.visibleTextEditors.some((each) => each.document === document);
  if (!document) void vscode.window.showErrorMessage(NO_DOCUMENT);
  else if (!isVisible) await vscode.window.showTextDocument(document);
  return document;
}

async function launch(document: vscode.TextDocument, attributes: object): Promise<void> {
  const configuration = { ...configurationFor(document), ...attributes };
  await vscode.debug.startDebugging(
    vscode.workspace.getWorkspaceFolder(document.uri),
    configuration,
  );
}

export async function debugCurrentDocument(attributes: object): Promise<void> {
  const document = await documentAt(undefined);
  if (document) await launch(document, attributes);
}

/** The first entry of launch.json that runs the document, which may add files, input or options. */
function launchEntryFor({ uri }: vscode.TextDocument): object | undefined {
  const entries = vscode.workspace
    .getConfiguration('launch', uri)
    .get<vscode.DebugConfiguration[]>('configurations', []);
  const path = vscode.workspace.asRelativePath(uri, false);
  const isDocument = (name: unknown): boolean =>
    typeof name === 'string' &&
    (name === '${file}' || name.replace(/^(\$\{workspaceFolder\}|\.)\//, '') === path);
  return entries.find(
    ({ type, program, files }) => type === LANGUAGE && [program, files].flat().some(isDocument),
  );
}

/** A button that starts a program starts it afresh, rather than beside its earlier run. */
async function stop(run: ProgramRun | undefined): Promise<void> {
  if (run?.session) await vscode.debug.stopDebugging(run.session);
}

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
  await stop(run);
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

export function registerStarting(runs: Runs): vscode.Disposable[] {
  const { registerCommand } = vscode.commands;
  const starter =
    (attributesFor: (document: vscode.TextDocument) => object) => async (uri: unknown) => {
      const document = await documentAt(uri);
      if (!document) return;
      if (runs.current?.configuration.program === nameOfDocument(document))
        await stop(runs.current);
      await launch(document, attributesFor(document));
    };
  return [
    registerCommand(
      'hilo.run',
      starter(() => ({ noDebug: true })),
    ),
    registerCommand(
      'hilo.debug',
      starter(() => ({})),
    ),
    registerCommand(
      'hilo.stepFromStart',
      // Under the entry's own name, a restart would read it again and lose `stopOnEntry`.
      starter((document) => ({
        ...launchEntryFor(document),
        name: configurationFor(document).name,
        stopOnEntry: true,
      })),
    ),
    registerCommand('hilo.runAgain', (attributes: object = {}) =>
      runAgain(runs.current, attributes),
    ),
    registerCommand('hilo.stepBack', () => stepBack(runs.current)),
  ];
}
