import * as vscode from 'vscode';

/** A step that waits for input, or that ends the run, has no stop to wait for. */
const LONGEST_WAIT_MS = 2000;

/** True once VS Code has opened the source at a stop, and has given it the focus. */
export function nextStopShown(): Promise<boolean> {
  return new Promise((resolve) => {
    const finish = (isShown: boolean): void => {
      listener.dispose();
      resolve(isShown);
    };
    const listener = vscode.debug.onDidChangeActiveStackItem((item) => {
      if (item instanceof vscode.DebugStackFrame) finish(true);
    });
    setTimeout(() => finish(false), LONGEST_WAIT_MS);
  });
}
