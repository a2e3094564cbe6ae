/** The workspace's folders, which may lie on several file systems. */
import * as vscode from 'vscode';
import type { Permissions } from '../../debugger/protocol';
import { nameOfUri } from './names';

function folderUris(): vscode.Uri[] {
  return (vscode.workspace.workspaceFolders ?? []).map(({ uri }) => uri);
}

export function foldersIn(schemes: readonly string[]): vscode.Uri[] {
  return folderUris().filter(({ scheme }) => schemes.includes(scheme));
}

/** The schemes that hold programs. A file that is dropped on a browser's window is in `tmp`. */
export function fileSchemes(): string[] {
  return [...new Set(['file', 'tmp', ...folderUris().map(({ scheme }) => scheme)])];
}

/** A buffer that has never been saved belongs with the first folder. */
export function isVirtual(scheme: string): boolean {
  const own = scheme === 'untitled' ? (folderUris()[0]?.scheme ?? 'file') : scheme;
  return own !== 'file' && foldersIn([own]).length > 0;
}

/** The setting has machine scope, so a folder's own settings cannot add to it. */
export function permissionsIn(schemes: readonly string[]): Permissions {
  const extra = vscode.workspace.getConfiguration('hilo').get<string[]>('allowPaths') ?? [];
  return {
    allowedFolders: [...foldersIn(schemes).map(nameOfUri), ...extra],
    untrusted: !vscode.workspace.isTrusted,
  };
}
