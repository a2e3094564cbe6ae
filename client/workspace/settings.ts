import * as vscode from 'vscode';
import { OPTIONS } from '../../core/options/schema';

export const LANGUAGE = 'mips';

/** The options that the user has set for a file or folder. Those left alone are the profile's to decide. */
export function optionSettings(scope: vscode.Uri | undefined): Record<string, unknown> {
  const settings = vscode.workspace.getConfiguration('hilo', scope);
  return Object.fromEntries(Object.keys(OPTIONS).map((name) => [name, settings.get(name)]));
}

export function revealsRegisters(): boolean {
  return vscode.workspace.getConfiguration('hilo').get('revealRegisters', true);
}
