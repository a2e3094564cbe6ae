import * as vscode from 'vscode';
import { Localiser } from '../../core/base/localiser';

/** VS Code loads the bundle for its own language, if the extension has one. */
export const l10n = new Localiser(vscode.env.language, vscode.l10n.bundle);
