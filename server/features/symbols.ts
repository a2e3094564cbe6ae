import {
  type CancellationToken,
  type DocumentSymbol,
  type SymbolInformation,
  SymbolKind,
} from 'vscode-languageserver';
import type { Definition } from '../../core/assembler/cross-references';
import { kindOf, outline, type SymbolKind as CoreSymbolKind } from '../../core/language/navigation';
import { toRange } from '../conversion';
import { aboutDocument } from '../requests';
import { UnopenedFiles } from '../unopened-files';
import type { Feature } from './feature';

const SYMBOL_KINDS: Record<CoreSymbolKind, SymbolKind> = {
  code: SymbolKind.Function,
  data: SymbolKind.Variable,
  constant: SymbolKind.Constant,
  macro: SymbolKind.Method,
};

const MOST_SYMBOLS = 1000;

/** Whether the query's letters come in the name, in order. */
function matches(name: string, query: string): boolean {
  let position = 0;
  return Array.from(query).every((letter) => (position = name.indexOf(letter, position) + 1) > 0);
}

export const SYMBOLS: Feature = {
  capabilities: () => ({ documentSymbolProvider: true, workspaceSymbolProvider: true }),

  serve(connection, workspace) {
    connection.onDocumentSymbol(
      aboutDocument(
        workspace,
        (
          { definitions, source },
          { textDocument: { uri } },
        ): DocumentSymbol[] | SymbolInformation[] => {
          const symbols = outline(definitions, source).map((entry) => ({
            name: entry.name,
            detail: entry.detail,
            kind: SYMBOL_KINDS[entry.kind],
            range: toRange(entry.span),
            selectionRange: toRange(entry.nameSpan),
          }));
          return workspace.client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport
            ? symbols
            : symbols.map(({ name, kind, range }) => ({ name, kind, location: { uri, range } }));
        },
      ),
    );

    const informationOf = (definition: Definition): SymbolInformation => ({
      name: definition.name,
      kind: SYMBOL_KINDS[kindOf(definition)],
      location: workspace.locate(definition.span),
    });
    const unopened = new UnopenedFiles(workspace, informationOf);

    async function search(query: string, token: CancellationToken): Promise<SymbolInformation[]> {
      const isWanted = ({ name }: { name: string }): boolean =>
        matches(name.toLowerCase(), query.toLowerCase());
      await workspace.settings.ready;
      const others = await unopened.symbols(token);
      const programs = await workspace.withFiles(() => workspace.programs());
      const open = programs.flatMap(({ definitions }) => definitions.filter(isWanted));
      const unique = new Map(
        [...open.map(informationOf), ...others.filter(isWanted)].map((symbol) => [
          JSON.stringify(symbol.location),
          symbol,
        ]),
      );
      return [...unique.values()].slice(0, MOST_SYMBOLS);
    }
    connection.onWorkspaceSymbol(({ query }, token) => search(query, token));
  },
};
