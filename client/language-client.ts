import * as vscode from 'vscode';
import {
  DidChangeConfigurationNotification,
  LanguageClient,
  TransportKind,
} from 'vscode-languageclient/node';
import type { DocumentParams, ServerSettings } from '../server/protocol';
import { LANGUAGE, optionSettings } from './settings';

function serverSettings(): ServerSettings {
  const inlayHints = vscode.workspace
    .getConfiguration('hilo')
    .get<ServerSettings['inlayHints']>('inlayHints');
  return { options: optionSettings(), inlayHints, trusted: vscode.workspace.isTrusted };
}

/** Undefined if there is no answer, as when an edit overtakes the request. */
export async function askAbout<Result>(
  client: LanguageClient,
  method: string,
  uri: vscode.Uri,
): Promise<Result | undefined> {
  const params: DocumentParams = {
    textDocument: { uri: client.code2ProtocolConverter.asUri(uri) },
  };
  return (await client.sendRequest<Result | null>(method, params).catch(() => null)) ?? undefined;
}

/** Long enough for the server to have heard of a changed file. */
const SETTLING_MS = 400;

/** Calls back once things are quiet after a change to a source, `hilo.json` or the settings. */
export function onProgramChange(listener: () => void): vscode.Disposable {
  let timer: NodeJS.Timeout | undefined;
  const changed = (): void => {
    clearTimeout(timer);
    timer = setTimeout(listener, SETTLING_MS);
  };
  const projects = vscode.workspace.createFileSystemWatcher('**/hilo.json');
  return vscode.Disposable.from(
    projects,
    ...[projects.onDidChange, projects.onDidCreate, projects.onDidDelete].map((on) => on(changed)),
    vscode.workspace.onDidChangeConfiguration(changed),
    vscode.workspace.onDidOpenTextDocument(
      ({ languageId }) => languageId === LANGUAGE && changed(),
    ),
    vscode.workspace.onDidChangeTextDocument(
      ({ document }) => document.languageId === LANGUAGE && changed(),
    ),
    { dispose: () => clearTimeout(timer) },
  );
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
