/** The extension's side of a worker's file calls. */
import * as vscode from 'vscode';
import type { FileStatus, FolderEntry } from '../../core/base/file-system';
import type { FileProblem } from '../../core/base/host';
import type { EditorFiles } from '../../platform/worker-protocol';

const PROBLEMS: Partial<Record<string, FileProblem>> = {
  FileNotFound: 'missing',
  FileNotADirectory: 'missing',
  FileIsADirectory: 'folder',
  NoPermissions: 'denied',
};

async function attempt<Result>(
  uri: string,
  call: (uri: vscode.Uri) => Promise<Result | FileProblem>,
): Promise<Result | FileProblem> {
  try {
    return await call(vscode.Uri.parse(uri));
  } catch (error) {
    return (error instanceof vscode.FileSystemError && PROBLEMS[error.code]) || 'failed';
  }
}

function kindOf(type: vscode.FileType): FileStatus['kind'] {
  return type & vscode.FileType.File
    ? 'file'
    : type & vscode.FileType.Directory
      ? 'folder'
      : 'other';
}

function isLink(type: vscode.FileType): boolean {
  return (type & vscode.FileType.SymbolicLink) !== 0;
}

async function stat(uri: vscode.Uri): Promise<FileStatus & { isLink: boolean }> {
  const { type, mtime, size } = await vscode.workspace.fs.stat(uri);
  return {
    kind: kindOf(type),
    version: `${mtime} ${size}`,
    isLink: isLink(type),
  };
}

async function list(uri: vscode.Uri): Promise<FolderEntry[]> {
  const entries = await vscode.workspace.fs.readDirectory(uri);
  return entries.map(([name, type]) => ({ name, kind: isLink(type) ? 'link' : kindOf(type) }));
}

async function read(uri: vscode.Uri, maxBytes: number): Promise<Uint8Array | FileProblem> {
  const { type, size } = await vscode.workspace.fs.stat(uri);
  if (kindOf(type) !== 'file') return 'folder';
  if (size > maxBytes) return 'too-large';
  // Some file systems give every size as 0.
  const bytes = await vscode.workspace.fs.readFile(uri);
  return bytes.length > maxBytes ? 'too-large' : new Uint8Array(bytes);
}

async function write(uri: vscode.Uri, bytes: Uint8Array): Promise<true | FileProblem> {
  const { fs } = vscode.workspace;
  if (fs.isWritableFileSystem(uri.scheme) === false) return 'denied';
  // The editor would make a missing folder, where a program's `open` must fail.
  // Other failures say nothing: a browser grants a file from its save dialog without the folder.
  if ((await attempt(vscode.Uri.joinPath(uri, '..').toString(), stat)) === 'missing')
    return 'missing';
  await fs.writeFile(uri, bytes);
  return true;
}

export function editorFiles(): EditorFiles {
  let lastWrite: Promise<unknown> = Promise.resolve();
  return {
    stat: (uri) => attempt(uri, stat),
    list: (uri) => attempt(uri, list),
    read: (uri, maxBytes) => attempt(uri, (parsed) => read(parsed, maxBytes)),
    write(uri, bytes) {
      const done = lastWrite.then(() => attempt(uri, (parsed) => write(parsed, bytes)));
      lastWrite = done;
      return done;
    },
  };
}
