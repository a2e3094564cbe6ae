import * as vscode from 'vscode';
import type { Runs } from '../session/runs';

/** A key may have started no step at all, and a much later stop has nothing to do with it. */
const LONGEST_WAIT_MS = 10_000;

/**
 * True once VS Code has opened the source at a stop, and has given it the focus. False if the step
 * ends the run or asks for input, which needs the focus itself.
 */
export function nextStopShown(runs: Runs): Promise<boolean> {
  return new Promise((resolve) => {
    const finish = (isShown: boolean): void => {
      listeners.dispose();
      resolve(isShown);
    };
    const listeners = vscode.Disposable.from(
      vscode.debug.onDidChangeActiveStackItem((item) => {
        if (item instanceof vscode.DebugStackFrame) finish(true);
      }),
      vscode.debug.onDidTerminateDebugSession(() => finish(false)),
      runs.onEvent(({ event }) => {
        if (event === 'hilo/inputWanted' || event === 'hilo/dialog') finish(false);
      }),
    );
    setTimeout(() => finish(false), LONGEST_WAIT_MS);
  });
}
