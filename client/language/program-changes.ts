import * as vscode from 'vscode';
import { watchFiles } from '../workspace/file-watching';
import { LANGUAGE } from '../workspace/settings';

/** Long enough for the server to have heard of a changed file. */
const SETTLING_MS = 400;

/** Calls back once things are quiet after a change to a source, `hilo.json` or the settings. */
export function onProgramChange(listener: () => void): vscode.Disposable {
  const { changed, watcher } = watchFiles('**/hilo.json', SETTLING_MS, listener);
  return vscode.Disposable.from(
    watcher,
    vscode.workspace.onDidChangeConfiguration(changed),
    vscode.workspace.onDidOpenTextDocument(
      ({ languageId }) => languageId === LANGUAGE && changed(),
    ),
    vscode.workspace.onDidChangeTextDocument(
      ({ document }) => document.languageId === LANGUAGE && changed(),
    ),
  );
}
