/** Tells assembly from other text by its look, without assembling it. */
import type { SourceFile } from '../base/source';
import { findMnemonic } from '../isa/mnemonics';
import { findRegister } from '../isa/registers';
import { isPunctuation, Lexer, type Token } from '../syntax/lexer';
import { parseStatement, splitComment } from '../syntax/statement';
import { findDirective } from './directives';
import { otherLanguageOf } from './other-languages';

const LINES_SAMPLED = 2000;
/**
 * A file of any name is assembly if the first share of its lines look like statements. A file that
 * is named as assembly is refused only up to the second.
 */
const [CLEARLY_ASSEMBLY, CLEARLY_NOT] = [0.75, 0.1];

export function isRegister({ text }: Token): boolean {
  return text.startsWith('$') && findRegister(text) !== undefined;
}

/** Whether a line without its comment is a directive, or an instruction even if misspelt. */
export function looksLikeStatement(tokens: readonly Token[]): boolean {
  const { head, rest } = parseStatement(tokens);
  if (head?.kind !== 'word') return false;
  if (findDirective(head.text)) return true;
  const [first, second] = rest;
  if (!findMnemonic(head.text)) return !!first && isRegister(first) && isPunctuation(second, ',');
  return rest.length <= 1 || rest.some(isRegister) || isPunctuation(second, ',');
}

/** Whether a line is a label, value, constant or macro call, which other kinds of text have too. */
function isNeutral(tokens: readonly Token[]): boolean {
  const { head, rest } = parseStatement(tokens);
  if (head?.kind !== 'word') return head?.kind !== 'punctuation' && head?.kind !== 'invalid';
  const isCall = isPunctuation(rest[0], '(') && isPunctuation(rest.at(-1), ')');
  return rest.length === 0 || isCall || isPunctuation(rest[0], '=');
}

/** Whether a file is MIPS assembly. One that is named as assembly gets the benefit of the doubt. */
export function isAssembly(source: SourceFile, isNamedAsAssembly: boolean): boolean {
  if (source.text.includes('\0') || otherLanguageOf(source)) return false;
  const lexer = new Lexer(source);
  let [known, foreign, onlyMips] = [0, 0, 0];
  for (let line = 0; line < LINES_SAMPLED; line++) {
    const tokens = lexer.nextLine();
    if (!tokens) break;
    const { code } = splitComment(tokens);
    if (looksLikeStatement(code)) {
      known++;
      // A lone `break` is Python too.
      onlyMips += Number(code.some(({ text }) => /^[$.]/.test(text)));
    } else if (!isNeutral(code)) foreign++;
  }
  const share = known / (known + foreign);
  if (isNamedAsAssembly) return foreign < 2 || (onlyMips > 0 && share > CLEARLY_NOT);
  return onlyMips > 0 && share >= CLEARLY_ASSEMBLY;
}
