import type { Definition } from '../assembler/cross-references';
import { holdsCode } from '../options/memory-maps';
import { lineOf, type SourceFile, type Span } from '../syntax/source';

/** The definition of the name at an offset, which may be the definition itself or a use. */
export function definitionAt(
  definitions: readonly Definition[],
  { path }: SourceFile,
  offset: number,
): Definition | undefined {
  const isHere = ({ source, start, end }: Span): boolean =>
    start <= offset && offset <= end && source.path === path;
  return definitions.find(({ span, references }) => isHere(span) || references.some(isHere));
}

export interface OutlineEntry {
  name: string;
  kind: 'code' | 'data' | 'constant' | 'macro';
  detail: string;
  nameSpan: Span;
  /** Up to the line before the next entry. */
  span: Span;
}

function kindOf({ kind, label }: Definition): OutlineEntry['kind'] {
  if (label) return holdsCode(label.section) && !label.data ? 'code' : 'data';
  return kind === 'macro' ? 'macro' : 'constant';
}

export function outline(definitions: readonly Definition[], source: SourceFile): OutlineEntry[] {
  const own = definitions
    .filter(({ span }) => span.source.path === source.path)
    .sort((a, b) => a.span.start - b.span.start);
  return own.map((definition, index) => {
    const { name, span: nameSpan, label } = definition;
    const next = own[index + 1]?.span;
    const lastLine = next ? lineOf(next) - 1 : source.lineCount - 1;
    const end =
      lastLine < lineOf(nameSpan)
        ? nameSpan.end
        : source.offsetAt({ line: lastLine, column: Infinity });
    const detail = label?.data ? `.${label.data.type}` : '';
    return {
      name,
      kind: kindOf(definition),
      detail,
      nameSpan,
      span: { source, start: nameSpan.start, end },
    };
  });
}
