import { type Diagnostic, diagnostic } from '../messages/diagnostic';
import { LOOKALIKES } from '../messages/characters';
import type { Token } from './lexer';

/** Says what is wrong with a token that the lexer could make nothing of. */
export function invalidToken(token: Token): Diagnostic {
  const { text } = token;
  const first = text.charAt(0);
  if (first === '"' || first === "'") return diagnostic(token, 'unclosed-quote', first);
  const lookalike = LOOKALIKES.get(text);
  if (!lookalike) return diagnostic(token, 'invalid-character', text);
  return diagnostic(token, 'lookalike-character', text, lookalike.name, lookalike.ascii);
}
