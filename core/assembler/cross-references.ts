import type { Token } from '../syntax/lexer';
import type { Span } from '../syntax/source';
import type { Label } from './program';
import type { Place } from './symbols';

/** A name that the source defines, with everywhere that it is used. */
export interface Definition {
  kind: 'label' | 'constant' | 'substitution' | 'macro';
  name: string;
  span: Span;
  references: Span[];
  label?: Label;
}

function keyOf({ source, start }: Span): string {
  return `${start} ${source.path}`;
}

/** The index that an editor needs. It goes by tokens, so it covers statements with errors too. */
export class CrossReferences {
  private readonly definitions = new Map<string, Definition>();
  private readonly linked = new Set<string>();
  private readonly mentions: { token: Token; place: Place }[] = [];

  /** A definition in a macro counts once, however often the macro is expanded. */
  define(kind: Definition['kind'], name: Token, label?: Label): void {
    if (this.definitions.has(keyOf(name))) return;
    this.definitions.set(keyOf(name), { kind, name: name.text, span: name, references: [], label });
  }

  link(use: Span, definedAt: Span): void {
    const key = `${keyOf(use)} ${keyOf(definedAt)}`;
    if (this.linked.has(key) || keyOf(use) === keyOf(definedAt)) return;
    this.linked.add(key);
    this.definitions.get(keyOf(definedAt))?.references.push(use);
  }

  /** Notes the tokens that may turn out to name a label or a constant. */
  mention(tokens: readonly Token[], place: Place): void {
    for (const token of tokens) {
      if (token.kind === 'word' || token.kind === 'number') this.mentions.push({ token, place });
    }
  }

  finish(): Definition[] {
    for (const { token, place } of this.mentions) {
      // A plain number is not a use of the numeric label that it spells.
      if (/^\d+$/.test(token.text)) continue;
      const entry = place.scope.find(token, place.order);
      const isWritten = token.source.text.startsWith(token.text, token.start);
      if (entry && isWritten) this.link(token, entry.name);
    }
    return [...this.definitions.values()];
  }
}
