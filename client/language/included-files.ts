/** Makes a file that a program includes MIPS, whatever its ending, which gives it colours and breakpoints. */
import * as vscode from 'vscode';
import { isSourceName, mayBeIncluded } from '../../core/project/file-roles';
import { INCLUDED_REQUEST, type IncludedParams, INCLUDER_REQUEST } from '../../server/protocol';
import { LANGUAGE } from '../workspace/settings';
import type { LanguageChoices } from './language-choices';
import type { LanguageServer } from './language-server';
import { onProgramChange } from './program-changes';

/** Enough of a file to tell whether it may be assembly. */
const SAMPLE = new vscode.Range(0, 0, 500, 0);

/** The document to run for this one: the program that includes it, or else itself. */
export async function programOf(
  server: LanguageServer,
  document: vscode.TextDocument,
): Promise<vscode.TextDocument> {
  const { uri } = document;
  const searches = !document.isUntitled && !isSourceName(uri.path);
  const mayInclude = (other: vscode.TextDocument): boolean =>
    other !== document && other.languageId === LANGUAGE && /\.include\b/i.test(other.getText());
  // Most runs need not wait for the language server.
  if (!searches && !vscode.workspace.textDocuments.some(mayInclude)) return document;
  const params: IncludedParams = { textDocument: { uri: uri.toString() }, searches };
  const includer = await server
    .request<string | null>(uri, INCLUDER_REQUEST, params)
    .catch(() => null);
  return includer ? vscode.workspace.openTextDocument(vscode.Uri.parse(includer)) : document;
}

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
