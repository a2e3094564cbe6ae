import * as vscode from 'vscode';
import type { Dialog } from '../../core/base/host';

/** Notifications and prompts turn `[text](target)` into a link, which a program must not get. */
function withoutLinks(text: string): string {
  return text.replaceAll('](', ']\u200b(');
}

/** Shows a program's dialog with VS Code's own prompts. Null means that it was dismissed. */
export async function showDialog({ kind, message }: Dialog): Promise<string | null> {
  const text = withoutLinks(message);
  const modal = { modal: true };
  if (kind === 'input')
    return (await vscode.window.showInputBox({ prompt: text, ignoreFocusOut: true })) ?? null;
  if (kind === 'confirm') {
    return (
      (await vscode.window.showInformationMessage(text, modal, 'Yes', 'No'))?.toLowerCase() ?? null
    );
  }
  if (kind === 'error') await vscode.window.showErrorMessage(text, modal);
  else if (kind === 'warning') await vscode.window.showWarningMessage(text, modal);
  else await vscode.window.showInformationMessage(text, modal);
  return null;
}
