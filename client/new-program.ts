import * as vscode from 'vscode';
import { SNIPPETS } from '../core/language/snippets';
import { LANGUAGE } from './settings';

const INDENT = ' '.repeat(8);

async function newProgram(): Promise<void> {
  const lines = [
    '# Press F5 to run this, or F9 on a line first to stop there.',
    ...(SNIPPETS.program?.lines ?? []),
    '',
  ];
  const content = lines.join('\n').replace(/[{}]/g, '').replaceAll('\t', INDENT);
  await vscode.window.showTextDocument(
    await vscode.workspace.openTextDocument({ language: LANGUAGE, content }),
  );
}

export function registerNewProgram(): vscode.Disposable {
  return vscode.commands.registerCommand('hilo.newProgram', newProgram);
}
