import { groupBy } from '../base/collections';
import { hexDigits } from '../base/numbers';
import type { Span } from '../base/source';
import { type Analysis, nodesOf } from './analysis';

export interface HintSettings {
  services: boolean;
  addresses: boolean;
  words: boolean;
}

export const DEFAULT_HINTS: HintSettings = { services: true, addresses: false, words: false };

export interface Hint {
  offset: number;
  text: string;
  side: 'before' | 'after';
}

/** A statement in a macro gets a hint only where all of its expansions agree. */
export function hintsIn(
  analysis: Analysis,
  { source, start, end }: Span,
  settings: HintSettings,
): Hint[] {
  const visible = (analysis.draft?.sourceMap.statements ?? []).filter(
    ({ span }) => span.end >= start && span.start <= end && span.source === source,
  );
  const hints: Hint[] = [];
  for (const copies of groupBy(visible, ({ span }) => span.start).values()) {
    const add = (
      side: Hint['side'],
      describe: (statement: (typeof copies)[number]) => string | undefined,
    ): void => {
      const [text, ...others] = new Set(copies.map(describe));
      const span = copies[0]?.span;
      if (text && span && others.length === 0)
        hints.push({ offset: side === 'before' ? span.start : span.end, text, side });
    };
    if (settings.addresses) add('before', ({ address }) => hexDigits(address));
    if (settings.services)
      add('after', (statement) => nodesOf(analysis, statement)[0]?.service?.name);
    if (settings.words)
      add('after', (statement) =>
        nodesOf(analysis, statement)
          .map(({ site }) => hexDigits(site.word))
          .join(' '),
      );
  }
  return hints;
}
