/** The display of the open program, before anything has run. */
import type * as vscode from 'vscode';
import { displayOrDefault, formatDisplay } from '../../core/options/display';
import { statedDisplay } from '../../core/options/stated-display';
import type { DevicesAnswer } from '../../debugger/protocol';
import { nameOfDocument } from '../workspace/documents';
import { SAVED_DISPLAYS } from './saved-choices';

/** `chosen` is new settings, which are kept for the first run. */
export async function earlyDisplay(
  context: vscode.ExtensionContext,
  document: vscode.TextDocument,
  chosen: string | undefined,
): Promise<DevicesAnswer> {
  const program = { program: nameOfDocument(document) };
  if (chosen) await SAVED_DISPLAYS.set(context, program, { chosen, isEarly: true });
  const settings =
    SAVED_DISPLAYS.get(context, program)?.chosen ??
    formatDisplay(displayOrDefault(statedDisplay(document.getText())));
  return { panel: {}, display: { settings, address: undefined } };
}
