/** Finds the character, such as a Cyrillic letter or a ligature, that makes a name only look right. */
import { type Diagnostic, diagnostic } from '../base/diagnostics/diagnostic';
import { lookalikeAt, withoutLookalikes } from '../base/diagnostics/lookalikes';
import { lineOf, type SourceFile, type Span, textOf } from '../base/source';
import { tokensOfLine } from '../syntax/lexer';

function firstLookalike(span: Span): Diagnostic | undefined {
  const { source, start } = span;
  const text = textOf(span);
  if (withoutLookalikes(text) === text) return undefined;
  const { 0: character = '', index = 0 } = /[^\0-\x7f]/u.exec(text) ?? {};
  const lookalike = lookalikeAt(source.text, start + index);
  const place = { source, start: start + index, end: start + index + character.length };
  return (
    lookalike &&
    diagnostic(place, 'lookalike-character', character, lookalike.name, lookalike.ascii)
  );
}

/** The definition of a label that differs from `name` only by a ligature. */
function ligatureTwin(name: string, source: SourceFile): Span | undefined {
  const found = Array.from(source.text.matchAll(/(?<!\w)\w*(?:[\ufb00-\ufb06]\w*)+(?=\s*:)/g)).find(
    ([word]) => word.normalize('NFKC') === name,
  );
  return found && { source, start: found.index, end: found.index + found[0].length };
}

/** A diagnostic to give in place of an unknown name's, if a lookalike character is the cause. */
export function lookalikeCause({ span, code }: Diagnostic): Diagnostic | undefined {
  const text = textOf(span);
  if (code === 'undefined-symbol' && /f[fil]|st/.test(text))
    return firstLookalike(ligatureTwin(text, span.source) ?? span);
  if (!/[^\0-\x7f]/.test(text)) return undefined;
  return tokensOfLine(span.source, lineOf(span))
    .filter(({ kind, start, end }) => kind === 'word' && start < span.end && end > span.start)
    .flatMap((word) => firstLookalike(word) ?? [])[0];
}
