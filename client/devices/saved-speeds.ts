/** The speed that the user chose for each program. */
import type * as vscode from 'vscode';
import type { SpeedChoice } from '../../core/options/speeds';
import { type NamedProgram, programKey } from './program-key';

export function savedSpeed(
  { globalState }: vscode.ExtensionContext,
  program: NamedProgram,
): SpeedChoice {
  return globalState.get(programKey('speed', program), 'automatic');
}

export async function saveSpeed(
  { globalState }: vscode.ExtensionContext,
  program: NamedProgram,
  choice: SpeedChoice,
): Promise<void> {
  await globalState.update(
    programKey('speed', program),
    choice === 'automatic' ? undefined : choice,
  );
}
