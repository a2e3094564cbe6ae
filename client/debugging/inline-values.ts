/** The values beside the source of a stopped program. VS Code asks again when a value or the format changes. */
import * as vscode from 'vscode';
import type { Runs } from '../session/runs';
import { LANGUAGE } from '../workspace/settings';

export function registerInlineValues(runs: Runs): vscode.Disposable {
  return vscode.languages.registerInlineValuesProvider(LANGUAGE, {
    async provideInlineValues(document, _, { frameId }) {
      const session = vscode.debug.activeDebugSession;
      const answer = await (session && runs.of(session))?.ask('hilo/inlineValues', { frameId });
      // A line that has been edited or moved since the launch is not the code that is running.
      const unchanged = answer?.lines.filter(
        ({ line, text }) =>
          line < document.lineCount && document.lineAt(line).text.trim() === text.trim(),
      );
      return (unchanged ?? []).map(
        ({ line, values }) =>
          new vscode.InlineValueText(
            document.lineAt(line).range,
            values.map(({ name, value }) => `${name} = ${value}`).join(', '),
          ),
      );
    },
  });
}
