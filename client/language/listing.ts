/** A listing beside the source, which follows its edits and its cursor. */
import * as vscode from 'vscode';
import { LISTING_REQUEST, type ListingResult } from '../../server/protocol';
import { currentDocument } from '../workspace/documents';
import type { LanguageServer } from './language-server';
import { onProgramChange } from './program-changes';

const SCHEME = 'hilo-listing';
const LISTING_LANGUAGE = 'mips-listing';

function listingUri({ uri }: vscode.TextDocument): vscode.Uri {
  return vscode.Uri.from({ scheme: SCHEME, path: `${uri.path}.listing`, query: uri.toString() });
}

/** The language claims no ending, since other tools write listings too. */
function colour(document: vscode.TextDocument): void {
  if (document.uri.scheme === SCHEME && document.languageId !== LISTING_LANGUAGE)
    void vscode.languages.setTextDocumentLanguage(document, LISTING_LANGUAGE);
}

export function registerListing(server: LanguageServer): vscode.Disposable[] {
  const listings = new Map<string, ListingResult>();
  const changes = new vscode.EventEmitter<vscode.Uri>();
  const highlight = vscode.window.createTextEditorDecorationType({
    isWholeLine: true,
    backgroundColor: new vscode.ThemeColor('editor.wordHighlightBackground'),
  });

  async function provideTextDocumentContent({ query }: vscode.Uri): Promise<string> {
    const rows =
      (await server.askAbout<ListingResult>(LISTING_REQUEST, vscode.Uri.parse(query))) ??
      listings.get(query) ??
      [];
    listings.set(query, rows);
    return rows.map(({ text }) => text).join('\n');
  }

  function followCursor({ document, selection }: vscode.TextEditor): void {
    const source = document.uri.toString();
    const editor = vscode.window.visibleTextEditors.find(
      ({ document: { uri } }) => uri.scheme === SCHEME && uri.query === source,
    );
    if (!editor) return;
    const ranges = (listings.get(source) ?? []).flatMap(({ line }, row) =>
      line === selection.active.line ? new vscode.Range(row, 0, row, 0) : [],
    );
    editor.setDecorations(highlight, ranges);
    if (ranges[0])
      editor.revealRange(ranges[0], vscode.TextEditorRevealType.InCenterIfOutsideViewport);
  }

  async function show(): Promise<void> {
    const source = currentDocument();
    if (!source) return;
    const document = await vscode.workspace.openTextDocument(listingUri(source));
    await vscode.window.showTextDocument(document, {
      viewColumn: vscode.ViewColumn.Beside,
      preserveFocus: true,
      preview: false,
    });
    vscode.window.visibleTextEditors.forEach(followCursor);
  }

  return [
    vscode.Disposable.from(changes, highlight),
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
      onDidChange: changes.event,
      provideTextDocumentContent,
    }),
    vscode.commands.registerCommand('hilo.showListing', show),
    vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => followCursor(textEditor)),
    vscode.workspace.onDidChangeTextDocument(({ document }) => {
      if (document.uri.scheme === SCHEME) vscode.window.visibleTextEditors.forEach(followCursor);
    }),
    vscode.workspace.onDidOpenTextDocument(colour),
    // A document is also closed when it gets its language.
    vscode.workspace.onDidCloseTextDocument(
      ({ uri, isClosed }) => isClosed && uri.scheme === SCHEME && listings.delete(uri.query),
    ),
    onProgramChange(() => {
      for (const { uri } of vscode.workspace.textDocuments)
        if (uri.scheme === SCHEME) changes.fire(uri);
    }),
  ];
}
