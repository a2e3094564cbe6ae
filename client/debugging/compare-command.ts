import * as vscode from 'vscode';
import { currentDocument } from '../workspace/documents';
import { fileSchemes } from '../workspace/folders';
import { l10n } from '../workspace/language';
import { nameOfUri } from '../workspace/names';
import { debugCurrentDocument } from './starting';

async function compareWithLog(): Promise<void> {
  const source = currentDocument()?.uri;
  const [log] =
    (await vscode.window.showOpenDialog({
      title: l10n.t("The log of your CPU's simulation"),
      openLabel: l10n.t('Compare'),
      defaultUri:
        source && fileSchemes().includes(source.scheme)
          ? vscode.Uri.joinPath(source, '..')
          : undefined,
    })) ?? [];
  if (log) await debugCurrentDocument({ compare: nameOfUri(log) });
}

export function registerCompareCommand(): vscode.Disposable {
  return vscode.commands.registerCommand('hilo.compare', compareWithLog);
}
