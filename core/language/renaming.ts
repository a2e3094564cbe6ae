import type { Definition } from '../assembler/cross-references';
import { findDirective } from '../assembler/directives';
import { findMnemonic } from '../isa/mnemonics';
import { findRegister } from '../isa/registers';
import { tokensOfLine } from '../syntax/lexer';
import { SourceFile } from '../syntax/source';

/** Why a new name would break the program, if it would. */
export function renamingProblem(
  renamed: Definition,
  name: string,
  definitions: readonly Definition[],
): string | undefined {
  const [token] = tokensOfLine(new SourceFile('', name), 0);
  if (token?.kind !== 'word' || token.text !== name || /^[%\\]/.test(name)) {
    return `"${name}" cannot be a name. Start with a letter, and go on with letters, digits and _.`;
  }
  if (findRegister(name)) return `${name} is a register.`;
  if (findDirective(name)) return `${name} is a directive.`;
  if (findMnemonic(name)) return `${name} is an instruction.`;
  const other = definitions.find((each) => each.name === name && each !== renamed);
  return other && `${name} is already defined in ${other.span.source.name}.`;
}
