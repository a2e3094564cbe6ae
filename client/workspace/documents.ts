import * as vscode from 'vscode';
import { isUri } from '../../platform/node/project/paths';
import { LANGUAGE } from './settings';

/** What the debugger calls a document: its path, or its URI if it is not a file. */
export function nameOfDocument({ uri }: vscode.TextDocument): string {
  return uri.scheme === 'file' ? uri.fsPath : uri.toString();
}

export function uriOfName(name: string): vscode.Uri {
  return isUri(name) ? vscode.Uri.parse(name) : vscode.Uri.file(name);
}

/** The MIPS document in front of the user, even while the focus is on a pane beside it. */
export function currentDocument(): vscode.TextDocument | undefined {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  return [activeTextEditor, ...visibleTextEditors].find(
    (editor) => editor?.document.languageId === LANGUAGE,
  )?.document;
}

/** A saved file is left out, because the debugger is better at telling its encoding. */
export function unsavedTexts(): Record<string, string> {
  const unsaved = vscode.workspace.textDocuments.filter(
    ({ languageId, isDirty, uri }) => languageId === LANGUAGE && (isDirty || uri.scheme !== 'file'),
  );
  return Object.fromEntries(
    unsaved.map((document) => [nameOfDocument(document), document.getText()]),
  );
}
