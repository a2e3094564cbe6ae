import * as vscode from 'vscode';
import { plainText, SNIPPETS } from '../../core/language/snippets';
import { l10n } from '../workspace/language';
import { LANGUAGE } from '../workspace/settings';

async function newProgram(): Promise<void> {
  const lines = [
    `# ${l10n.t('Press F5 to run this, or F9 on a line first to stop there.')}`,
    ...(SNIPPETS.program?.lines ?? []),
    '',
  ];
  await vscode.window.showTextDocument(
    await vscode.workspace.openTextDocument({ language: LANGUAGE, content: plainText(lines) }),
  );
}

export function registerNewProgram(): vscode.Disposable {
  return vscode.commands.registerCommand('hilo.newProgram', newProgram);
}
