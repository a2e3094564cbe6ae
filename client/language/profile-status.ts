/** The status bar's item that shows and switches the profile. */
import { modify } from 'jsonc-parser';
import * as vscode from 'vscode';
import { fromTable } from '../../core/base/message';
import { PROFILE_SUMMARIES } from '../../core/options/profiles';
import { PROFILE_REQUEST, type ProfileResult } from '../../server/protocol';
import { currentDocument } from '../workspace/documents';
import { l10n } from '../workspace/language';
import type { LanguageServer } from './language-server';
import { onProgramChange } from './program-changes';

async function writeToProject(uri: vscode.Uri, profile: string): Promise<void> {
  const document = await vscode.workspace.openTextDocument(uri);
  const edit = new vscode.WorkspaceEdit();
  for (const { offset, length, content } of modify(document.getText(), ['profile'], profile, {})) {
    edit.replace(
      uri,
      new vscode.Range(document.positionAt(offset), document.positionAt(offset + length)),
      content,
    );
  }
  await vscode.workspace.applyEdit(edit);
  await document.save();
}

/** A folder's own setting would hide the workspace's, so the innermost place is written. */
async function writeToSettings(document: vscode.Uri | undefined, profile: string): Promise<void> {
  const { WorkspaceFolder, Workspace, Global } = vscode.ConfigurationTarget;
  const isInFolder = document && vscode.workspace.getWorkspaceFolder(document);
  const outer = vscode.workspace.workspaceFolders ? Workspace : Global;
  await vscode.workspace
    .getConfiguration('hilo', document)
    .update('profile', profile, isInFolder ? WorkspaceFolder : outer);
}

export function registerProfileStatus(server: LanguageServer): vscode.Disposable[] {
  const item = vscode.window.createStatusBarItem(
    'hilo.profile',
    vscode.StatusBarAlignment.Right,
    100,
  );
  item.name = l10n.t('MIPS profile');
  item.tooltip = l10n.t('Select which simulator HiLo behaves like');
  item.command = 'hilo.selectProfile';

  async function current(): Promise<ProfileResult | undefined> {
    const document = currentDocument();
    return document && server.askAbout<ProfileResult>(PROFILE_REQUEST, document.uri);
  }

  async function update(): Promise<void> {
    const found = await current();
    if (!currentDocument()) return item.hide();
    if (!found) return;
    const profile = found.profile === 'auto' ? `auto (${found.behavesAs})` : found.profile;
    item.text = l10n.t('Profile: {profile}', { profile });
    item.show();
  }

  async function select(): Promise<void> {
    const { projectUri } = (await current()) ?? {};
    const choices = Object.entries(PROFILE_SUMMARIES).map(([label, description]) => ({
      label,
      description: l10n.text(fromTable(description)),
    }));
    const picked = await vscode.window.showQuickPick(choices, {
      title: projectUri
        ? l10n.t('Profile, to be saved in hilo.json')
        : l10n.t('Profile, to be saved in the settings'),
    });
    if (!picked) return;
    if (projectUri) return writeToProject(vscode.Uri.parse(projectUri), picked.label);
    await writeToSettings(currentDocument()?.uri, picked.label);
  }

  void update();
  return [
    vscode.Disposable.from(item),
    vscode.commands.registerCommand('hilo.selectProfile', select),
    vscode.window.onDidChangeActiveTextEditor(() => void update()),
    onProgramChange(() => void update()),
  ];
}
