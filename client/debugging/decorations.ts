/** Highlights the line that a slowed run is on. */
import * as vscode from 'vscode';
import type { HiloEvents } from '../../debugger/protocol';
import { nameOfDocument } from '../workspace/documents';
import { canonicalName } from '../workspace/names';

export function registerDebugDecorations(): vscode.Disposable[] {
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
    vscode.debug.onDidReceiveDebugSessionCustomEvent(({ event, body }) => {
      if (event === 'hilo/position') showPosition(body as HiloEvents['hilo/position']);
    }),
    vscode.debug.onDidTerminateDebugSession(() => showPosition()),
  ];
}
