/** The display settings that the user chose for each program. */
import type * as vscode from 'vscode';
import type { SavedDisplay } from '../../debugger/protocol';

function keyOf({ program, files, cwd }: vscode.DebugConfiguration): string {
  return `display:${String(program ?? files ?? cwd)}`;
}

export function savedDisplay(
  { globalState }: vscode.ExtensionContext,
  configuration: vscode.DebugConfiguration,
): SavedDisplay | undefined {
  return globalState.get(keyOf(configuration));
}

export async function saveDisplay(
  { globalState }: vscode.ExtensionContext,
  configuration: vscode.DebugConfiguration,
  display: SavedDisplay,
): Promise<void> {
  await globalState.update(keyOf(configuration), display);
}
