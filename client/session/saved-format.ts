/** The format that the user chose for all values. */
import type * as vscode from 'vscode';
import type { NumberFormat } from '../../core/inspection/number-formats';

const KEY = 'numberFormat';

export function savedFormat({ globalState }: vscode.ExtensionContext): NumberFormat | undefined {
  return globalState.get(KEY);
}

export async function saveFormat(
  { globalState }: vscode.ExtensionContext,
  format: NumberFormat | undefined,
): Promise<void> {
  await globalState.update(KEY, format);
}
