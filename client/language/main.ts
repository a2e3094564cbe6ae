/** The client of the language server. Its library is four fifths of the extension, so it is a bundle of its own. */
import * as vscode from 'vscode';
import {
  DidChangeConfigurationNotification,
  LanguageClient,
  TransportKind,
} from 'vscode-languageclient/node';
import type { ServerSettings } from '../../server/protocol';
import { LANGUAGE } from '../workspace/settings';

function trust(): ServerSettings {
  return { trusted: vscode.workspace.isTrusted };
}

/** The server asks for each folder's settings, and says which files to watch. */
export function startLanguageClient(context: vscode.ExtensionContext): LanguageClient {
  const sendTrust = (): Promise<void> =>
    client.sendNotification(DidChangeConfigurationNotification.type, {
      settings: { hilo: trust() },
    });
  const client: LanguageClient = new LanguageClient(
    'hilo',
    'HiLo',
    {
      module: context.asAbsolutePath('dist/cli.js'),
      args: ['lsp'],
      transport: TransportKind.stdio,
    },
    {
      documentSelector: ['file', 'untitled'].map((scheme) => ({ language: LANGUAGE, scheme })),
      initializationOptions: trust,
      // The library would send the whole section, in which a workspace could claim to be trusted.
      middleware: { workspace: { didChangeConfiguration: sendTrust } },
    },
  );
  context.subscriptions.push(vscode.workspace.onDidGrantWorkspaceTrust(sendTrust));
  void client.start();
  return client;
}
