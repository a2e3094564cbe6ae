/** What the language client does on every platform. */
import * as vscode from 'vscode';
import {
  type BaseLanguageClient,
  DidChangeConfigurationNotification,
  type LanguageClientOptions,
} from 'vscode-languageclient';
import type { ServerSettings } from '../../../server/protocol';
import { LANGUAGE } from '../../workspace/settings';

function trust(): ServerSettings {
  return { trusted: vscode.workspace.isTrusted };
}

/** The server asks for each folder's settings, and says which files to watch. */
export function startClient(
  context: vscode.ExtensionContext,
  schemes: readonly string[],
  create: (id: string, name: string, options: LanguageClientOptions) => BaseLanguageClient,
): BaseLanguageClient {
  const sendTrust = (): Promise<void> =>
    client.sendNotification(DidChangeConfigurationNotification.type, {
      settings: { hilo: trust() },
    });
  const client: BaseLanguageClient = create('hilo', 'HiLo', {
    documentSelector: schemes.map((scheme) => ({ language: LANGUAGE, scheme })),
    initializationOptions: trust,
    // The library would send the whole section, in which a workspace could claim to be trusted.
    middleware: { workspace: { didChangeConfiguration: sendTrust } },
  });
  context.subscriptions.push(vscode.workspace.onDidGrantWorkspaceTrust(sendTrust));
  void client.start();
  return client;
}
