/** The display settings that the user chose for each program. */
import type * as vscode from 'vscode';
import type { SavedDisplay } from '../../debugger/protocol';
import { type NamedProgram, programKey } from './program-key';

export function savedDisplay(
  { globalState }: vscode.ExtensionContext,
  program: NamedProgram,
): SavedDisplay | undefined {
  return globalState.get(programKey('display', program));
}

export async function saveDisplay(
  { globalState }: vscode.ExtensionContext,
  program: NamedProgram,
  display: SavedDisplay,
): Promise<void> {
  await globalState.update(programKey('display', program), display);
}
