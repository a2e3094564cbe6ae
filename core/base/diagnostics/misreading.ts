import { type EncodingGuess, mayBeMisread } from '../encoding/decoding';
import { type Span, textOf } from '../source';
import { type Diagnostic, diagnostic } from './diagnostic';

/** A warning at the first of these texts whose meaning depends on a guess at the encoding. */
export function firstMisread(spans: readonly Span[], guess: EncodingGuess): Diagnostic | undefined {
  const span = spans.find((each) => mayBeMisread(textOf(each), guess));
  return span && diagnostic(span, 'uncertain-encoding', guess.encoding, textOf(span));
}
