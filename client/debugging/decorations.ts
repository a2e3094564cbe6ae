/** Highlights the line that a slowed run is on. */
import * as vscode from 'vscode';
import type { HiloEvents } from '../../debugger/protocol';
import type { Runs } from '../session/runs';
import { nameOfDocument } from '../workspace/documents';
import { canonicalName } from '../workspace/names';

export function registerDebugDecorations(runs: Runs): vscode.Disposable[] {
  const running = vscode.window.createTextEditorDecorationType({
    isWholeLine: true,
    backgroundColor: new vscode.ThemeColor('editor.focusedStackFrameHighlightBackground'),
  });
  function showPosition({ path, line = 0 }: HiloEvents['hilo/position'] = {}): void {
    for (const editor of vscode.window.visibleTextEditors) {
      editor.setDecorations(
        running,
        path !== undefined && nameOfDocument(editor.document) === canonicalName(path)
          ? [new vscode.Range(line, 0, line, 0)]
          : [],
      );
    }
  }
  return [
    vscode.Disposable.from(running),
    runs.onEvent(({ event, body }) => event === 'hilo/position' && showPosition(body)),
    vscode.debug.onDidTerminateDebugSession(() => showPosition()),
  ];
}
