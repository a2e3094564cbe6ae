/** The client of the language server. Its library is four fifths of the extension, so it is a bundle of its own. */
import * as vscode from 'vscode';
import {
  DidChangeConfigurationNotification,
  LanguageClient,
  TransportKind,
} from 'vscode-languageclient/node';
import type { ServerSettings } from '../../server/protocol';
import { LANGUAGE, optionSettings } from '../settings';

function serverSettings(): ServerSettings {
  const inlayHints = vscode.workspace
    .getConfiguration('hilo')
    .get<ServerSettings['inlayHints']>('inlayHints');
  return { options: optionSettings(), inlayHints, trusted: vscode.workspace.isTrusted };
}

export function startLanguageClient(context: vscode.ExtensionContext): LanguageClient {
  const watcher = vscode.workspace.createFileSystemWatcher('**/{hilo.json,*.asm,*.s,*.mips,*.inc}');
  const client = new LanguageClient(
    'hilo',
    'HiLo',
    {
      module: context.asAbsolutePath('dist/cli.js'),
      args: ['lsp'],
      transport: TransportKind.stdio,
    },
    {
      documentSelector: ['file', 'untitled'].map((scheme) => ({ language: LANGUAGE, scheme })),
      initializationOptions: serverSettings,
      synchronize: { fileEvents: watcher },
    },
  );
  const sendSettings = (): void => {
    void client.sendNotification(DidChangeConfigurationNotification.type, {
      settings: { hilo: serverSettings() },
    });
  };
  context.subscriptions.push(
    watcher,
    vscode.workspace.onDidGrantWorkspaceTrust(sendSettings),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration('hilo')) sendSettings();
    }),
  );
  void client.start();
  return client;
}
