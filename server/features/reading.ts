/** What helps in reading a document: hovers, hints, colours and folds. */
import { FoldingRangeKind, SemanticTokensBuilder } from 'vscode-languageserver';
import { foldsOf } from '../../core/language/folding';
import { hintsIn } from '../../core/language/hints';
import { hoverAt } from '../../core/language/hover';
import { kindOf, type SymbolKind } from '../../core/language/navigation';
import { fromPosition, linesOfRange, toMarkup, toRange } from '../conversion';
import { aboutDocument } from '../requests';
import type { Feature } from './feature';

const TOKEN_TYPES: Record<SymbolKind, string> = {
  code: 'function',
  data: 'variable',
  constant: 'enumMember',
  macro: 'macro',
};
const LEGEND = { tokenTypes: Object.values(TOKEN_TYPES), tokenModifiers: ['declaration'] };

export const READING: Feature = {
  capabilities: () => ({
    hoverProvider: true,
    inlayHintProvider: true,
    foldingRangeProvider: true,
    semanticTokensProvider: { legend: LEGEND, full: true },
  }),

  serve(connection, workspace) {
    connection.onHover(
      aboutDocument(workspace, (analysis, { position }) => {
        const hover = hoverAt(workspace.l10n, analysis, fromPosition(position));
        const formats = workspace.client.textDocument?.hover?.contentFormat;
        return hover && { contents: toMarkup(hover.markdown, formats), range: toRange(hover.span) };
      }),
    );

    connection.languages.inlayHint.on(
      aboutDocument(workspace, (analysis, { range }) => {
        const { source } = analysis;
        const { hints } = workspace.settings.for(source.path);
        return hintsIn(analysis, linesOfRange(source, range), hints).map(
          ({ offset, text, side }) => ({
            position: toRange({ source, start: offset, end: offset }).start,
            label: text,
            paddingLeft: side === 'after',
            paddingRight: side === 'before',
          }),
        );
      }),
    );

    connection.onFoldingRanges(({ textDocument }) => {
      const source = workspace.textOf(textDocument.uri);
      const limit = workspace.client.textDocument?.foldingRange?.rangeLimit;
      return (source ? foldsOf(source) : [])
        .slice(0, limit)
        .map(({ kind, firstLine, lastLine }) => ({
          startLine: firstLine,
          endLine: lastLine,
          kind: kind === 'comment' ? FoldingRangeKind.Comment : undefined,
        }));
    });

    connection.languages.semanticTokens.on(
      async (params, token) => (await semanticTokens(params, token)) ?? { data: [] },
    );
    const semanticTokens = aboutDocument(workspace, ({ definitions, source }) => {
      const mentions = definitions.flatMap((definition) =>
        [definition.span, ...definition.references]
          .filter((span) => span.source === source)
          .map((span) => ({ span, definition })),
      );
      const builder = new SemanticTokensBuilder();
      // In a macro, one name can mean something else in each expansion.
      const unique = new Map(mentions.map((mention) => [mention.span.start, mention]));
      for (const { span, definition } of [...unique.values()].sort(
        (a, b) => a.span.start - b.span.start,
      )) {
        const { line, column } = source.positionAt(span.start);
        builder.push(
          line,
          column,
          span.end - span.start,
          LEGEND.tokenTypes.indexOf(TOKEN_TYPES[kindOf(definition)]),
          Number(span === definition.span),
        );
      }
      return builder.build();
    });
  },
};
