import type * as vscode from 'vscode';
import { registerCompareCommand } from './debugging/compare-command';
import { registerDebugCommands } from './debugging/debug-commands';
import { registerDebugDecorations } from './debugging/decorations';
import { registerDebugEvents } from './debugging/events';
import { registerHistoryCommands } from './debugging/history-commands';
import { registerDebugHover } from './debugging/hover';
import { registerLaunching } from './debugging/launching';
import { registerDevicesPanel } from './devices/panel';
import { registerEncodingGuard } from './encodings/guard';
import { registerExportCommand } from './language/export-command';
import { LanguageServer } from './language/language-server';
import { registerListing } from './language/listing';
import { registerNewProgram } from './language/new-program';
import { registerProfileStatus } from './language/profile-status';
import { registerMemoryPanel } from './memory/panel';
import { ModelsPanel } from './models/panel';
import type { Runtimes } from './runtime/runtime';
import { DebugActivity } from './session/activity';
import { registerTestExplorer } from './testing/explorer';

/** Starts the whole extension. It gives what to do when VS Code deactivates it. */
export function startFeatures(
  context: vscode.ExtensionContext,
  runtimes: Runtimes,
): () => Promise<void> {
  const languageServer = new LanguageServer(context, runtimes);
  const activity = new DebugActivity();
  const models = new ModelsPanel(context, activity);
  context.subscriptions.push(
    activity,
    ...registerLaunching(context, runtimes, () => models.wanted),
    ...models.register(),
    registerCompareCommand(),
    registerNewProgram(),
    ...registerEncodingGuard(runtimes.workers),
    ...registerTestExplorer(runtimes),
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
  return () => languageServer.stop();
}
