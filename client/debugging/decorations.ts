/** What the editor shows in the source of a program that is being debugged. */
import * as vscode from 'vscode';
import type { HiloEvents } from '../../debugger/protocol';
import { nameOfDocument } from '../workspace/documents';
import { canonicalName } from '../workspace/names';
import { LANGUAGE } from '../workspace/settings';

const LINES_BACK = 6;
const REGISTER = /\$(?!zero|0\b)(?:[a-z]\w{1,2}|\d+)\b/g;

/** The registers of the stopped line and the few above it, each where it was last mentioned. */
function provideInlineValues(
  document: vscode.TextDocument,
  _: vscode.Range,
  { stoppedLocation }: vscode.InlineValueContext,
): vscode.InlineValue[] {
  const last = Math.min(stoppedLocation.end.line, document.lineCount - 1);
  const values = new Map<string, vscode.InlineValue>();
  for (let line = Math.max(last - LINES_BACK, 0); line <= last; line++) {
    for (const { 0: name, index } of document
      .lineAt(line)
      .text.replace(/[#"].*/, '')
      .matchAll(REGISTER)) {
      values.set(
        name,
        new vscode.InlineValueEvaluatableExpression(
          new vscode.Range(line, index, line, index + name.length),
          name,
        ),
      );
    }
  }
  return [...values.values()];
}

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
    vscode.languages.registerInlineValuesProvider(LANGUAGE, { provideInlineValues }),
    vscode.debug.onDidReceiveDebugSessionCustomEvent(({ event, body }) => {
      if (event === 'hilo/position') showPosition(body as HiloEvents['hilo/position']);
    }),
    vscode.debug.onDidTerminateDebugSession(() => showPosition()),
  ];
}
