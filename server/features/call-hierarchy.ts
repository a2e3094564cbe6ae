import { type CallHierarchyItem, type Range, SymbolKind } from 'vscode-languageserver';
import { type Callable, type Calls, callsFrom, callsTo } from '../../core/language/calls';
import { kindOf } from '../../core/language/navigation';
import { aboutDocument } from '../requests';
import type { Feature } from './feature';
import { definitionUnder } from './navigation';

/** A function may be in a file that is not open, so an item remembers one that is. */
interface ItemData {
  openUri: string;
  address: number;
}

export const CALL_HIERARCHY: Feature = {
  capabilities: () => ({ callHierarchyProvider: true }),

  serve({ languages: { callHierarchy } }, workspace) {
    function itemOf({ name, address, span }: Callable, openUri: string): CallHierarchyItem {
      const { uri, range } = workspace.locate(span);
      const data: ItemData = { openUri, address };
      return { name, kind: SymbolKind.Function, uri, range, selectionRange: range, data };
    }

    async function related(
      item: CallHierarchyItem,
      find: typeof callsTo,
    ): Promise<{ other: CallHierarchyItem; fromRanges: Range[] }[]> {
      const { openUri, address } = item.data as ItemData;
      const flow = await workspace.withFiles(() => workspace.analyse(openUri)?.flow);
      const calls: Calls | undefined = flow && find(flow, address);
      return Array.from(calls ?? [], ([callable, spans]) => ({
        other: itemOf(callable, openUri),
        fromRanges: spans.map((span) => workspace.locate(span).range),
      }));
    }

    callHierarchy.onPrepare(
      aboutDocument(workspace, (analysis, params) => {
        const definition = definitionUnder(analysis, params);
        return definition?.label && kindOf(definition) === 'code'
          ? [itemOf({ ...definition.label, span: definition.span }, params.textDocument.uri)]
          : undefined;
      }),
    );
    callHierarchy.onIncomingCalls(async ({ item }) =>
      (await related(item, callsTo)).map(({ other, fromRanges }) => ({ from: other, fromRanges })),
    );
    callHierarchy.onOutgoingCalls(async ({ item }) =>
      (await related(item, callsFrom)).map(({ other, fromRanges }) => ({ to: other, fromRanges })),
    );
  },
};
