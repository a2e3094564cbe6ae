import * as vscode from 'vscode';
import { OPTIONS } from '../../core/options/schema';

export const LANGUAGE = 'mips';

/** The options that the user has set for a file or folder. Those left alone are the profile's to decide. */
export function optionSettings(scope: vscode.Uri | undefined): Record<string, unknown> {
  const settings = vscode.workspace.getConfiguration('hilo', scope);
  return Object.fromEntries(Object.keys(OPTIONS).map((name) => [name, settings.get(name)]));
}

export function workspaceFolders(): string[] {
  return (vscode.workspace.workspaceFolders ?? []).map(({ uri }) => uri.fsPath);
}

/** The setting has machine scope, so a folder's own settings cannot add to it. */
export function allowPathFlags(): string[] {
  const extra = vscode.workspace.getConfiguration('hilo').get<string[]>('allowPaths') ?? [];
  return [...workspaceFolders(), ...extra].flatMap((folder) => ['--allow-path', folder]);
}
