/** Between the editor's URIs and the names that the debugger has for files. */
import * as vscode from 'vscode';
import { isUri } from '../../core/project/paths';

/** A browser opens a local folder under the scheme `file` too, but only the editor can read it. */
const HAS_DISK = 'process' in globalThis;

/** What the debugger calls a file: its path if it is on a disk that Node reads, or else its URI. */
export function nameOfUri(uri: vscode.Uri): string {
  return uri.scheme === 'file' && HAS_DISK ? uri.fsPath : uri.toString();
}

/** A name from the debugger, spelled as `nameOfUri` would spell it. */
export function canonicalName(name: string): string {
  return nameOfUri(uriOfName(name));
}

export function uriOfName(name: string): vscode.Uri {
  return isUri(name) ? vscode.Uri.parse(name) : vscode.Uri.file(name);
}

/** The name of a file that may be given relative to a folder. */
export function resolvedName(folder: string, name: string): string {
  const isAbsolute = isUri(name) || /^([a-z]:)?[\\/]/i.test(name);
  return isAbsolute ? name : nameOfUri(vscode.Uri.joinPath(uriOfName(folder), name));
}
