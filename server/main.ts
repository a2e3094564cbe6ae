import { createConnection, TextDocuments, TextDocumentSyncKind } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { pickOptions } from '../core/options/validation';
import { version } from '../package.json';
import { pathOfUri } from './conversion';
import { DiagnosticPublisher } from './diagnostics';
import { exportImage } from './export';
import { FEATURES, serveFeatures } from './features';
import {
  EXPORT_REQUEST,
  type ExportParams,
  type ExportResult,
  type ServerSettings,
} from './protocol';
import { Workspace } from './workspace';

export function serveLanguage(): void {
  const connection = createConnection(process.stdin, process.stdout);
  const documents = new TextDocuments(TextDocument);
  const workspace = new Workspace();
  const publisher = new DiagnosticPublisher(connection, workspace);

  function refresh(): void {
    workspace.forgetAll();
    publisher.schedule();
  }

  function configure(settings: ServerSettings | null | undefined): void {
    const picked = pickOptions(settings?.options ?? {});
    workspace.trusted = settings?.trusted ?? workspace.trusted;
    if ('options' in picked) workspace.settings = picked.options;
    else
      connection.console.error(
        `The setting ${picked.problem.option} ${picked.problem.requirement}.`,
      );
  }

  connection.onInitialize(({ workspaceFolders, initializationOptions }) => {
    workspace.folders = (workspaceFolders ?? []).map(({ uri }) => pathOfUri(uri));
    configure(initializationOptions as ServerSettings | null | undefined);
    return {
      serverInfo: { name: 'hilo', version },
      capabilities: {
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        ...FEATURES,
      },
    };
  });
  connection.onDidChangeConfiguration(({ settings }) => {
    configure((settings as { hilo?: ServerSettings } | null)?.hilo);
    refresh();
  });
  connection.onDidChangeWatchedFiles(refresh);
  connection.onRequest<ExportResult, never>(EXPORT_REQUEST, (params: ExportParams) =>
    exportImage(workspace, params),
  );

  documents.onDidChangeContent(({ document }) => {
    workspace.update(document);
    publisher.schedule(document.uri);
  });
  documents.onDidSave(refresh);
  documents.onDidClose(({ document }) => {
    workspace.close(document.uri);
    publisher.schedule(document.uri);
  });

  serveFeatures(connection, workspace);
  documents.listen(connection);
  connection.listen();
}
