import * as vscode from 'vscode';
import type { Dialog } from '../../core/base/host';
import { l10n } from '../workspace/language';
import { withoutLinks } from '../workspace/notifications';

/** Shows a program's dialog with VS Code's own prompts. Null means that it was dismissed. */
export async function showDialog({ kind, message }: Dialog): Promise<string | null> {
  const text = withoutLinks(message);
  const modal = { modal: true };
  if (kind === 'input')
    return (await vscode.window.showInputBox({ prompt: text, ignoreFocusOut: true })) ?? null;
  if (kind === 'confirm') {
    const answers = [
      { title: l10n.t('Yes'), answer: 'yes' },
      { title: l10n.t('No'), answer: 'no' },
    ];
    return (await vscode.window.showInformationMessage(text, modal, ...answers))?.answer ?? null;
  }
  if (kind === 'error') await vscode.window.showErrorMessage(text, modal);
  else if (kind === 'warning') await vscode.window.showWarningMessage(text, modal);
  else await vscode.window.showInformationMessage(text, modal);
  return null;
}
