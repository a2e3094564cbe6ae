import { type Diagnostic, diagnostic } from '../base/diagnostics/diagnostic';
import { lookalikeAt } from '../base/diagnostics/lookalikes';
import { textOf } from '../base/source';
import type { Token } from './lexer';

/** Says what is wrong with a token that the lexer could make nothing of. */
export function invalidToken(token: Token): Diagnostic {
  const { text } = token;
  const first = text.charAt(0);
  if (first === '"' || first === "'") return diagnostic(token, 'unclosed-quote', first);
  // A token that came from a macro's argument is not what stands at its place.
  const lookalike =
    textOf(token) === text ? lookalikeAt(token.source.text, token.start) : lookalikeAt(text, 0);
  if (!lookalike) return diagnostic(token, 'invalid-character', text);
  return diagnostic(token, 'lookalike-character', text, lookalike.name, lookalike.ascii);
}
