import { msg } from '../../base/message';
import { NUMBER_SIZES, type NumberType } from '../../base/numbers';
import { SourceFile } from '../../base/source';
import type { Location } from '../../inspection/variable';
import { isFloatRegister } from '../../isa/register-use';
import { isPunctuation, Lexer } from '../../syntax/lexer';
import { WATCH_ERRORS } from './messages';
import { WatchError } from './watch-error';

/** Each side is an expression. */
interface Assignment {
  target: string;
  value: string;
}

const COMPOUND_OPERATORS = ['+', '-', '*', '/', '%', '&', '|', '^', '<<', '>>'];

/**
 * The assignments in a line such as `$t0 = $t1 += 5`, in the order in which C makes them. Each
 * value is in terms of the state before the line. A plain expression has none. Throws `WatchError`.
 */
export function assignmentsIn(text: string): Assignment[] {
  const tokens = new Lexer(new SourceFile('', text)).nextLine() ?? [];
  const assignments: Assignment[] = [];
  // Each `=` is met from the right. What it assigns is what the one after it did.
  const signs = tokens.flatMap((token, index) => {
    if (!isPunctuation(token, '=')) return [];
    const before = tokens[index - 1];
    const operator =
      !token.spaced && COMPOUND_OPERATORS.includes(before?.text ?? '') ? before : undefined;
    return { start: (operator ?? token).start, end: token.end, operator: operator?.text };
  });
  for (const [index, sign] of [...signs.entries()].reverse()) {
    const target = text.slice(signs[index - 1]?.end ?? 0, sign.start).trim();
    const value = assignments.at(-1)?.value ?? text.slice(sign.end).trim();
    if (!target || !value) throw new WatchError(WATCH_ERRORS.halfAnAssignment());
    assignments.push({
      target,
      value: sign.operator ? `${target} ${sign.operator} (${value})` : value,
    });
  }
  return assignments;
}

function typeOf(location: Location): NumberType {
  if (location.kind === 'memory') return location.type;
  return isFloatRegister(location.id) && !location.isInteger ? 'float' : 'word';
}

/** Throws `WatchError` if storing the value would drop its fraction or its upper bits. */
export function requireFit(location: Location, value: number): void {
  const type = typeOf(location);
  if (type === 'float' || type === 'double') return;
  const limit = 2 ** (8 * NUMBER_SIZES[type]);
  const [least, most] = [-limit / 2, limit - 1];
  if (Number.isInteger(value) && value >= least && value <= most) return;
  throw new WatchError(
    msg('A {type} holds a whole number from {least:number} to {most:number}.', {
      type,
      least,
      most,
    }),
  );
}
