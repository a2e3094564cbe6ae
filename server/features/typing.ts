/** Completion and signature help. They come with each keystroke, so they never wait for the assembler. */
import {
  type CompletionItem,
  CompletionItemKind,
  InsertTextFormat,
  InsertTextMode,
  type TextDocumentPositionParams,
} from 'vscode-languageserver';
import type { Definition } from '../../core/assembler/cross-references';
import { type Completion, completionsAt, documentationOf } from '../../core/language/completion';
import { type Cursor, cursorAt } from '../../core/language/cursor';
import { signaturesAt } from '../../core/language/signatures';
import type { Span } from '../../core/syntax/source';
import { fromPosition, markdown, toRange } from '../conversion';
import type { Feature } from './feature';

const ITEM_KINDS: Record<Completion['kind'], CompletionItemKind> = {
  code: CompletionItemKind.Function,
  data: CompletionItemKind.Variable,
  constant: CompletionItemKind.Constant,
  macro: CompletionItemKind.Method,
  instruction: CompletionItemKind.Operator,
  directive: CompletionItemKind.Keyword,
  register: CompletionItemKind.Field,
  service: CompletionItemKind.EnumMember,
  snippet: CompletionItemKind.Snippet,
};

function toItem(
  { label, kind, detail, text = label }: Completion,
  word: Span,
  order: number,
): CompletionItem {
  const range = toRange(word);
  const item = {
    label,
    kind: ITEM_KINDS[kind],
    detail,
    data: kind,
    sortText: String(order).padStart(4, '0'),
    textEdit: { range, newText: text },
  };
  if (kind === 'service')
    return { ...item, filterText: `${label} ${text}`, labelDetails: { description: text } };
  if (kind !== 'snippet') return item;
  // A snippet brings its own indentation, so it replaces the line's.
  const before = word.source.lineText(range.start.line).slice(0, range.start.character);
  const isFirst = before.trim() === '';
  return {
    ...item,
    filterText: isFirst ? before + label : label,
    textEdit: isFirst
      ? { range: { ...range, start: { ...range.start, character: 0 } }, newText: text }
      : { range, newText: text.trimStart() },
    insertTextFormat: InsertTextFormat.Snippet,
    insertTextMode: InsertTextMode.asIs,
  };
}

export const TYPING: Feature = {
  capabilities: {
    completionProvider: { triggerCharacters: ['$', '.', ' '], resolveProvider: true },
    signatureHelpProvider: { triggerCharacters: [' ', ',', '('] },
  },

  serve(connection, workspace) {
    function typedAt({
      textDocument,
      position,
    }: TextDocumentPositionParams): [Cursor, readonly Definition[]] | undefined {
      const source = workspace.textOf(textDocument.uri);
      const cursor = source && cursorAt(source, fromPosition(position));
      return cursor && [cursor, workspace.latestDefinitions(textDocument.uri)];
    }

    connection.onCompletion((params) => {
      const typed = typedAt(params);
      if (!typed) return null;
      const { items, isPartial } = completionsAt(...typed);
      // A list after every space would be in the way, and would take the Enter key.
      if (params.context?.triggerCharacter === ' ' && items[0]?.kind !== 'service') return null;
      const usable = items.filter(
        ({ kind }) =>
          kind !== 'snippet' ||
          workspace.client.textDocument?.completion?.completionItem?.snippetSupport,
      );
      return {
        isIncomplete: isPartial,
        items: usable.map((item, order) => toItem(item, typed[0].word, order)),
      };
    });

    connection.onCompletionResolve((item) => {
      const text = documentationOf({ label: item.label, kind: item.data as Completion['kind'] });
      return { ...item, documentation: text && markdown(text) };
    });

    connection.onSignatureHelp((params) => {
      const typed = typedAt(params);
      const signatures = typed ? signaturesAt(...typed) : [];
      const activeSignature = signatures.findIndex(({ active }) => active !== undefined);
      if (activeSignature < 0) return null;
      return {
        activeSignature,
        activeParameter: signatures[activeSignature]?.active,
        signatures: signatures.map(({ label, description, parameters, active }) => ({
          label,
          documentation: description && markdown(description),
          activeParameter: active,
          parameters: parameters.map(({ offsets, description }) => ({
            label: offsets,
            documentation: description && markdown(description),
          })),
        })),
      };
    });
  },
};
