import {
  type Connection,
  MarkupKind,
  type ServerCapabilities,
  SymbolKind,
  type TextDocumentPositionParams,
} from 'vscode-languageserver';
import type { Definition } from '../core/assembler/cross-references';
import { hoverAt } from '../core/language/hover';
import { definitionAt, outline, type OutlineEntry } from '../core/language/navigation';
import { fromPosition, toRange } from './conversion';
import type { Workspace } from './workspace';

export const FEATURES: ServerCapabilities = {
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  documentSymbolProvider: true,
};

const SYMBOL_KINDS: Record<OutlineEntry['kind'], SymbolKind> = {
  code: SymbolKind.Function,
  data: SymbolKind.Variable,
  constant: SymbolKind.Constant,
  macro: SymbolKind.Method,
};

export function serveFeatures(connection: Connection, workspace: Workspace): void {
  function definitionUnder({
    textDocument,
    position,
  }: TextDocumentPositionParams): Definition | undefined {
    const analysis = workspace.analyse(textDocument.uri);
    if (!analysis) return undefined;
    const { source, definitions } = analysis;
    return definitionAt(definitions, source, source.offsetAt(fromPosition(position)));
  }

  connection.onHover(({ textDocument, position }) => {
    const analysis = workspace.analyse(textDocument.uri);
    const hover =
      analysis && hoverAt(analysis.source, fromPosition(position), analysis.definitions);
    if (!hover) return null;
    return {
      contents: { kind: MarkupKind.Markdown, value: hover.markdown },
      range: toRange(hover.span),
    };
  });

  connection.onDefinition((request) => {
    const definition = definitionUnder(request);
    return definition ? workspace.locate(definition.span) : null;
  });

  connection.onReferences((request) => {
    const definition = definitionUnder(request);
    if (!definition) return null;
    const declaration = request.context.includeDeclaration ? [definition.span] : [];
    return [...declaration, ...definition.references].map(workspace.locate);
  });

  connection.onDocumentSymbol(({ textDocument }) => {
    const analysis = workspace.analyse(textDocument.uri);
    if (!analysis) return null;
    return outline(analysis.definitions, analysis.source).map(
      ({ name, detail, kind, span, nameSpan }) => ({
        name,
        detail,
        kind: SYMBOL_KINDS[kind],
        range: toRange(span),
        selectionRange: toRange(nameSpan),
      }),
    );
  });
}
