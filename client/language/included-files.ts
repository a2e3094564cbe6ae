/** Makes a file that a program includes MIPS, whatever its ending, which gives it colours and breakpoints. */
import * as vscode from 'vscode';
import { mayBeIncluded } from '../../core/project/file-roles';
import { INCLUDED_REQUEST, type IncludedParams } from '../../server/protocol';
import { LANGUAGE } from '../workspace/settings';
import type { LanguageChoices } from './language-choices';
import type { LanguageServer } from './language-server';
import { onProgramChange } from './program-changes';

/** Enough of a file to tell whether it may be assembly. */
const SAMPLE = new vscode.Range(0, 0, 500, 0);

export function registerIncludedFiles(
  server: LanguageServer,
  choices: LanguageChoices,
): vscode.Disposable[] {
  /** A search of the workspace is slow, so each document gets one. */
  const searched = new WeakSet<vscode.TextDocument>();

  async function check(document: vscode.TextDocument): Promise<void> {
    const { uri } = document;
    const searches = !searched.has(document) && mayBeIncluded(uri.path, document.getText(SAMPLE));
    const hasProgram = vscode.workspace.textDocuments.some((each) => each.languageId === LANGUAGE);
    if (!searches && !hasProgram) return;
    searched.add(document);
    const params: IncludedParams = { textDocument: { uri: uri.toString() }, searches };
    const isIncluded = await server.request<boolean>(uri, INCLUDED_REQUEST, params);
    if (isIncluded && choices.isUndecided(document))
      await vscode.languages.setTextDocumentLanguage(document, LANGUAGE);
  }

  // The document may be closed, or the server stopped, before there is an answer.
  const checkVisible = (): void => void Promise.allSettled(choices.undecided.map(check));
  checkVisible();
  return [vscode.window.onDidChangeVisibleTextEditors(checkVisible), onProgramChange(checkVisible)];
}
