import * as vscode from 'vscode';
import { fromBase64 } from '../../core/base/base64';
import { fileSchemes } from './folders';
import { nameOfUri } from './names';
import { LANGUAGE } from './settings';

export function nameOfDocument({ uri }: vscode.TextDocument): string {
  return nameOfUri(uri);
}

/** The MIPS document in front of the user, even while the focus is on a pane beside it. */
export function currentDocument(): vscode.TextDocument | undefined {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  return [activeTextEditor, ...visibleTextEditors].find(
    (editor) => editor?.document.languageId === LANGUAGE,
  )?.document;
}

/** The current MIPS document, or else one whose tab is behind another, such as the walkthrough's. */
export function documentToRun(): vscode.TextDocument | undefined {
  const { activeTabGroup, all } = vscode.window.tabGroups;
  const hidden = [activeTabGroup, ...all]
    .flatMap(({ tabs }) => tabs.toReversed())
    .flatMap(({ input }) => (input instanceof vscode.TabInputText ? input.uri.toString() : []))
    .map((name) => vscode.workspace.textDocuments.find(({ uri }) => uri.toString() === name));
  return currentDocument() ?? hidden.find((document) => document?.languageId === LANGUAGE);
}

/** The file whose button was clicked, or else the current MIPS document. */
export async function documentOfCommand(
  argument: unknown,
): Promise<vscode.TextDocument | undefined> {
  if (!(argument instanceof vscode.Uri)) return currentDocument();
  const document = await vscode.workspace.openTextDocument(argument);
  return document.languageId === LANGUAGE ? document : currentDocument();
}

export function documentNamed(name: unknown): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find((each) => nameOfDocument(each) === name);
}

/** A saved file is left out, because the debugger is better at telling its encoding. */
export function unsavedTexts(): Record<string, string> {
  const unsaved = vscode.workspace.textDocuments.filter(
    ({ languageId, isDirty, uri }) =>
      languageId === LANGUAGE && (isDirty || !fileSchemes().includes(uri.scheme)),
  );
  return Object.fromEntries(
    unsaved.map((document) => [nameOfDocument(document), document.getText()]),
  );
}

export async function saveBase64(target: vscode.Uri, base64: string): Promise<void> {
  const bytes = fromBase64(base64);
  if (bytes) await vscode.workspace.fs.writeFile(target, bytes);
}
