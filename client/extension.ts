import type * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { registerDebugCommands } from './debug-commands';
import { registerDebugDecorations } from './debug-decorations';
import { registerDebugEvents } from './debug-events';
import { registerDebugHover } from './debug-hover';
import { registerExportCommand } from './export-command';
import { registerHistoryCommands } from './history-commands';
import { startLanguageClient } from './language-client';
import { registerLaunching } from './launching';
import { registerListing } from './listing';
import { registerMemoryPanel } from './memory-panel';
import { registerProfileStatus } from './profile-status';

let languageClient: LanguageClient | undefined;

export function activate(context: vscode.ExtensionContext): void {
  languageClient = startLanguageClient(context);
  context.subscriptions.push(
    ...registerLaunching(context),
    ...registerDebugEvents(),
    ...registerDebugCommands(),
    ...registerDebugDecorations(),
    ...registerHistoryCommands(),
    ...registerMemoryPanel(context),
    registerDebugHover(),
    registerExportCommand(languageClient),
    ...registerListing(languageClient),
    ...registerProfileStatus(languageClient),
  );
}

export async function deactivate(): Promise<void> {
  await languageClient?.stop();
}
