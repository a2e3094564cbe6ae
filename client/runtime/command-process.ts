import type * as vscode from 'vscode';

/** How to start the `hilo` command. VS Code's own runtime stands in for Node, which the user may not have. */
export function commandLine(
  context: vscode.ExtensionContext,
  words: readonly string[],
): { command: string; args: string[]; env: Record<string, string> } {
  return {
    command: process.execPath,
    args: [context.asAbsolutePath('dist/cli.js'), ...words],
    env: { ELECTRON_RUN_AS_NODE: '1' },
  };
}
