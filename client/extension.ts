import type * as vscode from 'vscode';
import { registerCompareCommand } from './compare-command';
import { DebugActivity } from './debug-activity';
import { registerDebugCommands } from './debug-commands';
import { registerDebugDecorations } from './debug-decorations';
import { registerDebugEvents } from './debug-events';
import { registerDebugHover } from './debug-hover';
import { registerDevicesPanel } from './devices-panel';
import { registerEncodingGuard } from './encoding-guard';
import { registerExportCommand } from './export-command';
import { registerHistoryCommands } from './history-commands';
import { LanguageServer } from './language-server';
import { registerLaunching } from './launching';
import { registerListing } from './listing';
import { registerMemoryPanel } from './memory-panel';
import { ModelsPanel } from './models-panel';
import { registerNewProgram } from './new-program';
import { registerProfileStatus } from './profile-status';
import { registerTestExplorer } from './test-explorer';

let languageServer: LanguageServer | undefined;

export function activate(context: vscode.ExtensionContext): void {
  languageServer = new LanguageServer(context);
  const activity = new DebugActivity();
  const models = new ModelsPanel(context, activity);
  context.subscriptions.push(
    activity,
    ...registerLaunching(context, () => models.wanted),
    ...models.register(),
    registerCompareCommand(),
    registerNewProgram(),
    ...registerEncodingGuard(),
    ...registerTestExplorer(context),
    ...registerDebugEvents(activity),
    ...registerDebugCommands(),
    ...registerDebugDecorations(),
    ...registerHistoryCommands(),
    ...registerMemoryPanel(context, activity),
    ...registerDevicesPanel(context, activity),
    registerDebugHover(),
    registerExportCommand(languageServer),
    ...registerListing(languageServer),
    ...registerProfileStatus(languageServer),
  );
}

export async function deactivate(): Promise<void> {
  await languageServer?.stop();
}
