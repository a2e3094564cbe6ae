/** Completion and signature help. They come with each keystroke, so they never wait for the assembler. */
import {
  type CompletionClientCapabilities,
  type CompletionItem,
  CompletionItemKind,
  InsertTextFormat,
  InsertTextMode,
  type MarkupContent,
  type MarkupKind,
  type TextDocumentPositionParams,
} from 'vscode-languageserver';
import type { Definition } from '../../core/assembler/cross-references';
import type { Localiser } from '../../core/base/localiser';
import type { Span } from '../../core/base/source';
import { type Completion, completionsAt, documentationOf } from '../../core/language/completion';
import { type Cursor, cursorAt } from '../../core/language/cursor';
import { signaturesAt } from '../../core/language/signatures';
import { fromPosition, toMarkup, toRange } from '../conversion';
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

/** A client that names no format may know only plain strings. */
function documentation(
  markdown: string | undefined,
  formats: MarkupKind[] | undefined,
): MarkupContent | string | undefined {
  const markup = markdown ? toMarkup(markdown, formats) : undefined;
  return formats ? markup : markup?.value;
}

function toItem(
  l10n: Localiser,
  { label, kind, detail, text = label }: Completion,
  word: Span,
  order: number,
  { completionItem, completionItemKind }: CompletionClientCapabilities = {},
): CompletionItem {
  // A client that lists kinds can cope with any. One that lists none knows only the first version's.
  const isKnown = completionItemKind?.valueSet ?? ITEM_KINDS[kind] <= CompletionItemKind.Reference;
  const range = toRange(word);
  const item = {
    label,
    kind: isKnown ? ITEM_KINDS[kind] : CompletionItemKind.Value,
    detail: detail && l10n.text(detail),
    data: kind,
    sortText: String(order).padStart(4, '0'),
    textEdit: { range, newText: text },
  };
  if (kind === 'service') {
    const labelDetails = completionItem?.labelDetailsSupport ? { description: text } : undefined;
    return { ...item, filterText: `${label} ${text}`, labelDetails };
  }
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
    insertTextMode: completionItem?.insertTextModeSupport && InsertTextMode.asIs,
  };
}

export const TYPING: Feature = {
  capabilities: () => ({
    completionProvider: { triggerCharacters: ['$', '.', ' '], resolveProvider: true },
    signatureHelpProvider: { triggerCharacters: [' ', ',', '('] },
  }),

  serve(connection, workspace) {
    async function typedAt({
      textDocument,
      position,
    }: TextDocumentPositionParams): Promise<[Cursor, readonly Definition[]] | undefined> {
      const source = workspace.textOf(textDocument.uri);
      const cursor = source && cursorAt(source, fromPosition(position));
      return (
        cursor && [
          cursor,
          await workspace.withFiles(() => workspace.latestDefinitions(textDocument.uri)),
        ]
      );
    }

    connection.onCompletion(async (params) => {
      const typed = await typedAt(params);
      if (!typed) return null;
      const { items, isPartial } = completionsAt(...typed);
      // A list after every space would be in the way, and would take the Enter key.
      if (params.context?.triggerCharacter === ' ' && items[0]?.kind !== 'service') return null;
      const client = workspace.client.textDocument?.completion;
      const usable = items.filter(
        ({ kind }) => kind !== 'snippet' || client?.completionItem?.snippetSupport,
      );
      return {
        isIncomplete: isPartial,
        items: usable.map((item, order) =>
          toItem(workspace.l10n, item, typed[0].word, order, client),
        ),
      };
    });

    connection.onCompletionResolve((item) => {
      const text = documentationOf(workspace.l10n, {
        label: item.label,
        kind: item.data as Completion['kind'],
      });
      const client = workspace.client.textDocument?.completion?.completionItem;
      return { ...item, documentation: documentation(text, client?.documentationFormat) };
    });

    connection.onSignatureHelp(async (params) => {
      const typed = await typedAt(params);
      const signatures = typed ? signaturesAt(...typed) : [];
      const activeSignature = signatures.findIndex(({ active }) => active !== undefined);
      if (activeSignature < 0) return null;
      const { documentationFormat, parameterInformation, activeParameterSupport } =
        workspace.client.textDocument?.signatureHelp?.signatureInformation ?? {};
      return {
        activeSignature,
        activeParameter: signatures[activeSignature]?.active,
        signatures: signatures.map(({ label, description, parameters, active }) => ({
          label,
          documentation: documentation(
            description && workspace.l10n.text(description),
            documentationFormat,
          ),
          activeParameter: activeParameterSupport ? active : undefined,
          parameters: parameters.map(({ offsets, description }) => ({
            label: parameterInformation?.labelOffsetSupport ? offsets : label.slice(...offsets),
            documentation: documentation(
              description && workspace.l10n.text(description),
              documentationFormat,
            ),
          })),
        })),
      };
    });
  },
};
