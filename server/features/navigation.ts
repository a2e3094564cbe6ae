import {
  DocumentHighlightKind,
  LSPErrorCodes,
  type Position,
  ResponseError,
  SymbolKind,
  type TextDocumentPositionParams,
} from 'vscode-languageserver';
import type { Definition } from '../../core/assembler/cross-references';
import { type Analysis, covers } from '../../core/language/analysis';
import {
  definitionAt,
  kindOf,
  outline,
  registerMentions,
  type SymbolKind as CoreSymbolKind,
} from '../../core/language/navigation';
import { assemblesAlike, renamingProblem } from '../../core/language/renaming';
import { fromPosition, toRange, toWorkspaceEdit, uriOfPath } from '../conversion';
import { aboutDocument } from '../requests';
import type { Feature } from './feature';

const SYMBOL_KINDS: Record<CoreSymbolKind, SymbolKind> = {
  code: SymbolKind.Function,
  data: SymbolKind.Variable,
  constant: SymbolKind.Constant,
  macro: SymbolKind.Method,
};

const MOST_SYMBOLS = 1000;

export function definitionUnder(
  { source, definitions }: Analysis,
  { position }: { position: Position },
): Definition | undefined {
  return definitionAt(definitions, source, source.offsetAt(fromPosition(position)));
}

function renameable(analysis: Analysis, params: TextDocumentPositionParams): Definition {
  const definition = definitionUnder(analysis, params);
  if (definition && !/^\d/.test(definition.name)) return definition;
  throw new ResponseError(
    LSPErrorCodes.RequestFailed,
    'Only a named label, a constant or a macro can be renamed.',
  );
}

/** Whether the query's letters come in the name, in order. */
function matches(name: string, query: string): boolean {
  let position = 0;
  return Array.from(query).every((letter) => (position = name.indexOf(letter, position) + 1) > 0);
}

export const NAVIGATION: Feature = {
  capabilities: {
    definitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    renameProvider: { prepareProvider: true },
    documentSymbolProvider: true,
    workspaceSymbolProvider: true,
    documentLinkProvider: {},
  },

  serve(connection, workspace) {
    connection.onDefinition(
      aboutDocument(workspace, (analysis, params) => {
        const definition = definitionUnder(analysis, params);
        return definition && workspace.locate(definition.span);
      }),
    );

    connection.onReferences(
      aboutDocument(workspace, (analysis, params) => {
        const definition = definitionUnder(analysis, params);
        if (!definition) return undefined;
        const declaration = params.context.includeDeclaration ? [definition.span] : [];
        return [...declaration, ...definition.references].map(workspace.locate);
      }),
    );

    connection.onDocumentHighlight(
      aboutDocument(workspace, (analysis, params) => {
        const { source } = analysis;
        const definition = definitionUnder(analysis, params);
        const spans = definition
          ? [definition.span, ...definition.references]
          : registerMentions(source, fromPosition(params.position));
        return spans
          .filter((span) => span.source.path === source.path)
          .map((span) => ({
            range: toRange(span),
            kind:
              span === definition?.span ? DocumentHighlightKind.Write : DocumentHighlightKind.Text,
          }));
      }),
    );

    connection.onPrepareRename(
      aboutDocument(workspace, (analysis, params) => {
        const { span, references } = renameable(analysis, params);
        const offset = analysis.source.offsetAt(fromPosition(params.position));
        return toRange(references.find((each) => covers(each, analysis.source, offset)) ?? span);
      }),
    );

    connection.onRenameRequest(
      aboutDocument(workspace, (analysis, params) => {
        const definition = renameable(analysis, params);
        const problem = renamingProblem(definition, params.newName, analysis.sources);
        if (problem) throw new ResponseError(LSPErrorCodes.RequestFailed, problem);
        // An included file may belong to several of the open programs.
        const edits = workspace
          .mentionsOf(definition)
          .map((span) => ({ span, text: params.newName }));
        if (!workspace.preview(edits).every((pair) => assemblesAlike(...pair))) {
          throw new ResponseError(
            LSPErrorCodes.RequestFailed,
            `Renaming ${definition.name} would change what the program does.`,
          );
        }
        return toWorkspaceEdit(edits, workspace.locate);
      }),
    );

    connection.onDocumentSymbol(
      aboutDocument(workspace, ({ definitions, source }) =>
        outline(definitions, source).map(({ name, detail, kind, span, nameSpan }) => ({
          name,
          detail,
          kind: SYMBOL_KINDS[kind],
          range: toRange(span),
          selectionRange: toRange(nameSpan),
        })),
      ),
    );

    connection.onWorkspaceSymbol(({ query }) => {
      const found = workspace
        .programs()
        .flatMap(({ definitions }) =>
          definitions.filter(({ name }) => matches(name.toLowerCase(), query.toLowerCase())),
        );
      const unique = new Map(
        found.map((each) => [`${each.span.start} ${each.span.source.path}`, each]),
      );
      return [...unique.values()].slice(0, MOST_SYMBOLS).map((each) => ({
        name: each.name,
        kind: SYMBOL_KINDS[kindOf(each)],
        location: workspace.locate(each.span),
      }));
    });

    connection.onDocumentLinks(
      aboutDocument(workspace, ({ includes, source }) =>
        includes
          .filter(({ span }) => span.source === source)
          .map(({ span, path }) => ({ range: toRange(span), target: uriOfPath(path) })),
      ),
    );
  },
};
