import { CodeActionKind, type Range, type TextEdit } from 'vscode-languageserver';
import { suppressionFix } from '../../core/analysis/suppression';
import { formattingEdits } from '../../core/language/formatter';
import { fromRange, toDiagnostic, toRange, toWorkspaceEdit } from '../conversion';
import { aboutDocument } from '../requests';
import type { Feature } from './feature';

export const EDITING: Feature = {
  capabilities: {
    codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
    documentFormattingProvider: true,
    documentRangeFormattingProvider: true,
  },

  serve(connection, workspace) {
    connection.onCodeAction(
      aboutDocument(workspace, ({ diagnostics, source }, { range }) => {
        // The cursor is seldom right on the mistake, so its whole line counts.
        const { start, end } = fromRange(source, {
          start: { ...range.start, character: 0 },
          end: { ...range.end, character: Infinity },
        });
        const here = diagnostics.filter(
          ({ span }) => span.source === source && span.start <= end && span.end >= start,
        );
        return here.flatMap((found) =>
          [...found.fixes, ...suppressionFix(found)].map((fix) => ({
            title: fix.title.replaceAll('`', "'"),
            kind: CodeActionKind.QuickFix,
            isPreferred: found.fixes.length === 1 && fix === found.fixes[0],
            diagnostics: [toDiagnostic(found, workspace.locate)],
            edit: toWorkspaceEdit(fix.edits, workspace.locate),
          })),
        );
      }),
    );

    function formatting(uri: string, within?: Range): TextEdit[] {
      const source = workspace.textOf(uri);
      const edits = (source ? formattingEdits(source) : []).map(({ span, text }) => ({
        range: toRange(span),
        newText: text,
      }));
      return edits.filter(
        ({ range: { start } }) =>
          !within || (start.line >= within.start.line && start.line <= within.end.line),
      );
    }
    connection.onDocumentFormatting(({ textDocument }) => formatting(textDocument.uri));
    connection.onDocumentRangeFormatting(({ textDocument, range }) =>
      formatting(textDocument.uri, range),
    );
  },
};
