import { createConnection, TextDocuments, TextDocumentSyncKind } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { DEFAULT_HINTS } from '../core/language/hints';
import { pickOptions } from '../core/options/validation';
import { version } from '../package.json';
import { pathOfUri } from './conversion';
import { DiagnosticPublisher } from './diagnostics';
import { CALL_HIERARCHY } from './features/call-hierarchy';
import { EDITING } from './features/editing';
import { NAVIGATION } from './features/navigation';
import { READING } from './features/reading';
import { TYPING } from './features/typing';
import { VIEWS } from './features/views';
import type { ServerSettings } from './protocol';
import { Workspace } from './workspace';

const FEATURES = [READING, TYPING, NAVIGATION, CALL_HIERARCHY, EDITING, VIEWS];

export function serveLanguage(): void {
  const connection = createConnection(process.stdin, process.stdout);
  const documents = new TextDocuments(TextDocument);
  const workspace = new Workspace();
  const publisher = new DiagnosticPublisher(connection, workspace);

  function refresh(): void {
    workspace.forgetAll();
    publisher.schedule();
    // An editor that is closing may never answer.
    if (workspace.client.workspace?.inlayHint?.refreshSupport)
      connection.languages.inlayHint.refresh().catch(() => undefined);
  }

  function configure(settings: ServerSettings | null | undefined): void {
    const picked = pickOptions(settings?.options ?? {});
    workspace.trusted = settings?.trusted ?? workspace.trusted;
    workspace.hints = { ...DEFAULT_HINTS, ...settings?.inlayHints };
    if ('options' in picked) workspace.settings = picked.options;
    else
      connection.console.error(
        `The setting ${picked.problem.option} ${picked.problem.requirement}.`,
      );
  }

  connection.onInitialize(({ capabilities, workspaceFolders, initializationOptions }) => {
    workspace.client = capabilities;
    workspace.folders = (workspaceFolders ?? []).map(({ uri }) => pathOfUri(uri));
    configure(initializationOptions as ServerSettings | null | undefined);
    return {
      serverInfo: { name: 'hilo', version },
      capabilities: {
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        ...Object.fromEntries(FEATURES.flatMap((feature) => Object.entries(feature.capabilities))),
      },
    };
  });
  connection.onDidChangeConfiguration(({ settings }) => {
    configure((settings as { hilo?: ServerSettings } | null)?.hilo);
    refresh();
  });
  connection.onDidChangeWatchedFiles(refresh);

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
