import * as vscode from 'vscode';
import { LANGUAGE } from './settings';

/** Long enough for the server to have heard of a changed file. */
const SETTLING_MS = 400;

/** Calls back once things are quiet after a change to a source, `hilo.json` or the settings. */
export function onProgramChange(listener: () => void): vscode.Disposable {
  let timer: NodeJS.Timeout | undefined;
  const changed = (): void => {
    clearTimeout(timer);
    timer = setTimeout(listener, SETTLING_MS);
  };
  const projects = vscode.workspace.createFileSystemWatcher('**/hilo.json');
  return vscode.Disposable.from(
    projects,
    ...[projects.onDidChange, projects.onDidCreate, projects.onDidDelete].map((on) => on(changed)),
    vscode.workspace.onDidChangeConfiguration(changed),
    vscode.workspace.onDidOpenTextDocument(
      ({ languageId }) => languageId === LANGUAGE && changed(),
    ),
    vscode.workspace.onDidChangeTextDocument(
      ({ document }) => document.languageId === LANGUAGE && changed(),
    ),
    { dispose: () => clearTimeout(timer) },
  );
}
