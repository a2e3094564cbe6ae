/**
 * VS Code reads a file as UTF-8 whatever it is, and saving then destroys each character that it
 * could not read. This says so first, and offers to read the file again in its own encoding.
 */
import * as vscode from 'vscode';
import { UNDECODABLE } from '../../core/base/encoding/encodings';
import { roleByName } from '../../core/project/file-roles';
import { fileName } from '../../core/project/paths';
import type { Workers } from '../runtime/workers';
import { fileSchemes } from '../workspace/folders';
import { l10n } from '../workspace/language';
import { withoutLinks } from '../workspace/notifications';
import { LANGUAGE, optionSettings } from '../workspace/settings';
import { editorNameOf } from './names';

const REOPEN = 'hilo.reopenInEncoding';
const CHOOSE = l10n.t('Choose Another Encoding…');

function isOurs({ languageId, uri }: vscode.TextDocument): boolean {
  const role = roleByName(uri.path);
  // Other tools' `.out` files are none of HiLo's business until a MIPS file is open too.
  const hasMips = vscode.workspace.textDocuments.some((each) => each.languageId === LANGUAGE);
  return (
    fileSchemes().includes(uri.scheme) &&
    (languageId === LANGUAGE || role === 'project' || (!!role && hasMips))
  );
}

/** The encoding that the file is really in, if the editor has misread it as UTF-8. */
async function trueEncodingOf(
  document: vscode.TextDocument,
  workers: Workers,
): Promise<string | undefined> {
  if (!document.encoding.startsWith('utf8') || !document.getText().includes(UNDECODABLE))
    return undefined;
  const bytes = await vscode.workspace.fs.readFile(document.uri);
  if (bytes.includes(0)) return undefined;
  const { encoding } = optionSettings(document.uri);
  const found = await workers.askProject({ schemes: [] }, (service) =>
    service.encodingOf(bytes, encoding),
  );
  // UTF-8 with a stray byte has no better reading.
  return found === 'utf-8' ? undefined : found;
}

async function reopen(uri: vscode.Uri, encoding: string): Promise<void> {
  const document = await vscode.workspace.openTextDocument(uri);
  if (document.isDirty) {
    return void vscode.window.showErrorMessage(
      l10n.t(
        'Reopening would lose your changes. Copy your changes somewhere, use "File: Revert File", and then try again.',
      ),
    );
  }
  await vscode.workspace.openTextDocument(uri, { encoding: editorNameOf(encoding) });
}

async function offerToReopen({ uri }: vscode.TextDocument, encoding: string): Promise<void> {
  const usual = l10n.t('Reopen as {encoding}', { encoding });
  const choice = await vscode.window.showWarningMessage(
    l10n.t(
      '{name} is not UTF-8, so some of its letters show as {mark}. If you save it like this, they are lost.',
      { name: withoutLinks(fileName(uri.path)), mark: UNDECODABLE },
    ),
    usual,
    CHOOSE,
  );
  if (choice === usual) await reopen(uri, encoding);
  if (choice !== CHOOSE) return;
  await vscode.window.showTextDocument(uri);
  await vscode.commands.executeCommand('workbench.action.editor.changeEncoding');
}

export function registerEncodingGuard(workers: Workers): vscode.Disposable[] {
  // A notification goes away by itself, and a mark in the text stays until the danger is over.
  const marks = vscode.languages.createDiagnosticCollection('hilo-encoding');
  const encodings = new Map<string, string>();

  function forget({ uri }: vscode.TextDocument): void {
    marks.delete(uri);
    encodings.delete(uri.toString());
  }

  async function inspect(document: vscode.TextDocument): Promise<void> {
    const { uri } = document;
    const encoding = await trueEncodingOf(document, workers).catch(() => undefined);
    const offset = document.getText().indexOf(UNDECODABLE);
    if (encoding === undefined || offset < 0) return forget(document);
    const range = new vscode.Range(document.positionAt(offset), document.positionAt(offset + 1));
    const message = l10n.t(
      'This file seems to be in {encoding}, not UTF-8. Saving it now loses each {mark}.',
      { encoding, mark: UNDECODABLE },
    );
    const mark = new vscode.Diagnostic(range, message, vscode.DiagnosticSeverity.Warning);
    marks.set(uri, [Object.assign(mark, { source: 'hilo' })]);
    const isNew = !encodings.has(uri.toString());
    encodings.set(uri.toString(), encoding);
    if (isNew) await offerToReopen(document, encoding);
  }

  function provideCodeActions(
    { uri }: vscode.TextDocument,
    range: vscode.Range,
  ): vscode.CodeAction[] {
    const encoding = encodings.get(uri.toString());
    const [mark] = marks.get(uri) ?? [];
    if (encoding === undefined || mark?.range.start.line !== range.start.line) return [];
    const action = new vscode.CodeAction(
      l10n.t('Reopen as {encoding}', { encoding }),
      vscode.CodeActionKind.QuickFix,
    );
    action.command = { title: action.title, command: REOPEN, arguments: [uri, encoding] };
    action.diagnostics = [mark];
    return [action];
  }

  const opened = (document: vscode.TextDocument): void => {
    if (isOurs(document)) void inspect(document);
  };
  vscode.workspace.textDocuments.forEach(opened);
  return [
    vscode.Disposable.from(marks),
    vscode.commands.registerCommand(REOPEN, reopen),
    vscode.languages.registerCodeActionsProvider(
      fileSchemes().map((scheme) => ({ scheme })),
      { provideCodeActions },
    ),
    vscode.workspace.onDidOpenTextDocument(opened),
    vscode.workspace.onDidCloseTextDocument(forget),
    // Reopening and saving both leave a document that matches its file.
    vscode.workspace.onDidChangeTextDocument(
      ({ document }) => document.isDirty || opened(document),
    ),
  ];
}
