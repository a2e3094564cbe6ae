import { findDirective } from '../assembler/directives';
import { lineOf, type SourceFile } from '../base/source';
import { Lexer } from '../syntax/lexer';
import { parseStatement } from '../syntax/statement';

export interface Fold {
  kind: 'macro' | 'section' | 'label' | 'comment';
  firstLine: number;
  lastLine: number;
}

/** Macros, sections, what follows each label, and runs of comments. They nest properly. */
export function foldsOf(source: SourceFile): Fold[] {
  const folds: Fold[] = [];
  const open: Fold[] = [];
  let comment: Fold | undefined;
  const begin = (kind: Fold['kind'], line: number): Fold => {
    const fold = { kind, firstLine: line, lastLine: line };
    folds.push(fold);
    return fold;
  };
  const close = (...kinds: Fold['kind'][]): void => {
    while (kinds.some((kind) => open.at(-1)?.kind === kind)) open.pop();
  };
  const lexer = new Lexer(source);
  for (let tokens = lexer.nextLine(); tokens; tokens = lexer.nextLine()) {
    const [first] = tokens;
    if (first?.kind !== 'comment') comment = undefined;
    if (!first) continue;
    const line = lineOf(first);
    if (first.kind === 'comment') {
      comment ??= begin('comment', line);
      comment.lastLine = source.positionAt(first.end).line;
      continue;
    }
    const { labels, head } = parseStatement(tokens);
    const directive = findDirective(head?.text ?? '');
    const kind =
      directive?.name === '.macro'
        ? 'macro'
        : directive?.group === 'section'
          ? 'section'
          : labels.length > 0 && 'label';
    if (kind) {
      close('label', kind === 'section' ? 'section' : 'label');
      open.push(begin(kind, line));
    }
    const endsMacro = /^\.end_?m(acro)?$/.test(directive?.name ?? '');
    if (endsMacro) close('label', 'section');
    for (const fold of open) fold.lastLine = line;
    if (endsMacro) close('macro');
  }
  return folds.filter(({ firstLine, lastLine }) => lastLine > firstLine);
}
