import type * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { registerDebugEvents } from './debug-events';
import { registerDebugHover } from './debug-hover';
import { registerExportCommand } from './export-command';
import { registerHistoryCommands } from './history-commands';
import { startLanguageClient } from './language-client';
import { registerLaunching } from './launching';
import { registerListing } from './listing';
import { registerProfileStatus } from './profile-status';

let languageClient: LanguageClient | undefined;

export function activate(context: vscode.ExtensionContext): void {
  languageClient = startLanguageClient(context);
  context.subscriptions.push(
    ...registerLaunching(context),
    ...registerDebugEvents(),
    ...registerHistoryCommands(),
    registerDebugHover(),
    registerExportCommand(languageClient),
    ...registerListing(languageClient),
    ...registerProfileStatus(languageClient),
  );
}

export async function deactivate(): Promise<void> {
  await languageClient?.stop();
}
