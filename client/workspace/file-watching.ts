import * as vscode from 'vscode';
import type { Timer } from '../../platform/platform';

/**
 * Calls back once things are quiet after a change to the files that `pattern` matches. `changed`
 * stands for such a change, for the other events that should count.
 */
export function watchFiles(
  pattern: string,
  settlingMs: number,
  listener: () => void,
): { changed: () => void; watcher: vscode.Disposable } {
  let timer: Timer | undefined;
  const changed = (): void => {
    clearTimeout(timer);
    timer = setTimeout(listener, settlingMs);
  };
  const files = vscode.workspace.createFileSystemWatcher(pattern);
  const watcher = vscode.Disposable.from(
    files,
    ...[files.onDidChange, files.onDidCreate, files.onDidDelete].map((on) => on(changed)),
    { dispose: () => clearTimeout(timer) },
  );
  return { changed, watcher };
}
