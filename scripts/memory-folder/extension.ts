/** An extension that provides a folder in memory, as github.dev's provides a repository. */
import * as vscode from 'vscode';
import { MemoryFileSystem } from './file-system';
import { FOLDER_PATH, type FolderControl, SCHEME } from './protocol';

/** A proposed API. `workspace.findFiles` never answers for a scheme that has no such provider. */
interface FileSearch {
  registerFileSearchProvider(
    scheme: string,
    provider: {
      provideFileSearchResults(query: unknown, at: { folder: vscode.Uri }): vscode.Uri[];
    },
  ): vscode.Disposable;
}

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const files = new MemoryFileSystem();
  const root = vscode.Uri.from({ scheme: SCHEME, path: FOLDER_PATH });

  function makeFolder(uri: vscode.Uri): void {
    if (files.exists(uri)) return;
    makeFolder(vscode.Uri.joinPath(uri, '..'));
    files.createDirectory(uri);
  }

  makeFolder(root);
  await new Promise<void>((filled) => {
    const memoryFolder: FolderControl = {
      write(given) {
        for (const [name, bytes] of Object.entries(given)) {
          makeFolder(vscode.Uri.joinPath(root, name, '..'));
          files.writeFile(vscode.Uri.joinPath(root, name), bytes, {
            create: true,
            overwrite: true,
          });
        }
        filled();
      },
      read(name) {
        const uri = vscode.Uri.joinPath(root, name);
        return files.exists(uri) ? files.readFile(uri) : undefined;
      },
    };
    Object.assign(globalThis, { memoryFolder });
  });

  context.subscriptions.push(
    vscode.workspace.registerFileSystemProvider(SCHEME, files, { isCaseSensitive: true }),
    // VS Code applies the search's patterns to what this gives.
    (vscode.workspace as unknown as FileSearch).registerFileSearchProvider(SCHEME, {
      provideFileSearchResults: (_query, { folder }) => files.filesIn(folder),
    }),
  );
}
