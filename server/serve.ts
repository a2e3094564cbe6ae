import {
  type ClientCapabilities,
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  FileChangeType,
  type InitializeParams,
  TextDocuments,
  TextDocumentSyncKind,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { version } from '../package.json';
import type { Platform } from '../platform/platform';
import { DiagnosticPublisher } from './diagnostics';
import { CALL_HIERARCHY } from './features/call-hierarchy';
import { EDITING } from './features/editing';
import { NAVIGATION } from './features/navigation';
import { READING } from './features/reading';
import { SYMBOLS } from './features/symbols';
import { TYPING } from './features/typing';
import { VIEWS } from './features/views';
import { type Connect, connectToClient } from './life-cycle';
import { Settings } from './settings';
import { Workspace } from './workspace';

const FEATURES = [READING, TYPING, NAVIGATION, SYMBOLS, CALL_HIERARCHY, EDITING, VIEWS];

/** An included file may have any name. The workspace knows which changes matter. */
const WATCHERS = [{ globPattern: '**/*' }];

/** A client with one folder may name it in an older way. */
function folderUrisOf(params: InitializeParams, platform: Platform): string[] {
  const { rootUri, rootPath } = params as { rootUri?: string | null; rootPath?: string | null };
  const uris = (params.workspaceFolders ?? []).map(({ uri }) => uri);
  const root = rootUri ?? (rootPath && platform.uriOfPath(rootPath));
  return uris.length === 0 && root ? [root] : uris;
}

function capabilitiesFor(client: ClientCapabilities): object {
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
    ...Object.fromEntries(FEATURES.flatMap((each) => Object.entries(each.capabilities(client)))),
  };
}

/** An editor may refuse, or be closing and never answer. The server does without. */
function ignoreFailure(request: Promise<unknown>): void {
  request.catch(() => undefined);
}

export function serve(platform: Platform, connect: Connect): void {
  const connection = connectToClient(connect);
  const documents = new TextDocuments(TextDocument);
  const settings = new Settings(connection, platform);
  const workspace = new Workspace(platform, settings);
  const publisher = new DiagnosticPublisher(connection, workspace);

  function refresh(): void {
    const { inlayHint, semanticTokens } = workspace.client.workspace ?? {};
    workspace.forgetAll();
    publisher.schedule();
    if (inlayHint?.refreshSupport) ignoreFailure(connection.languages.inlayHint.refresh());
    if (semanticTokens?.refreshSupport)
      ignoreFailure(connection.sendRequest('workspace/semanticTokens/refresh'));
  }

  function reconfigure(): void {
    if (workspace.client.workspace?.configuration) settings.ask(refresh);
    refresh();
  }

  connection.onInitialize((params) => {
    workspace.client = params.capabilities;
    workspace.l10n = platform.localiserFor(params.locale);
    settings.folderUris = folderUrisOf(params, platform);
    settings.take('initial', params.initializationOptions);
    return {
      serverInfo: { name: 'hilo', version },
      capabilities: capabilitiesFor(workspace.client),
    };
  });
  connection.onInitialized(() => {
    const offered = workspace.client.workspace ?? {};
    const { client } = connection;
    if (offered.didChangeWatchedFiles?.dynamicRegistration)
      ignoreFailure(
        client.register(DidChangeWatchedFilesNotification.type, { watchers: WATCHERS }),
      );
    if (offered.didChangeConfiguration?.dynamicRegistration)
      ignoreFailure(client.register(DidChangeConfigurationNotification.type, { section: 'hilo' }));
    if (offered.configuration) settings.ask(refresh);
    if (!offered.workspaceFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      const kept = settings.folderUris.filter((uri) => !removed.some((each) => each.uri === uri));
      settings.folderUris = [...kept, ...added.map(({ uri }) => uri)];
      reconfigure();
    });
  });
  connection.onDidChangeConfiguration((params) => {
    settings.take('changed', (params.settings as { hilo?: unknown } | null | undefined)?.hilo);
    reconfigure();
  });
  connection.onDidChangeWatchedFiles(({ changes }) => {
    // A notice that names no file may mean any.
    if (changes.length === 0 || changes.some(({ uri }) => workspace.dependsOn(uri))) refresh();
    else if (changes.some(({ type }) => type !== FileChangeType.Changed)) workspace.forgetFolders();
  });

  documents.onDidChangeContent(({ document }) => {
    workspace.update(document);
    publisher.schedule(document.uri);
  });
  documents.onDidSave(refresh);
  documents.onDidClose(({ document }) => {
    workspace.close(document.uri);
    publisher.schedule(document.uri);
  });

  for (const feature of FEATURES) feature.serve(connection, workspace);
  documents.listen(connection);
  connection.listen();
}
