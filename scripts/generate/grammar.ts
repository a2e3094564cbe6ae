/** The TextMate grammar. Every name in it comes from the tables. */
import { DIRECTIVES } from '../../core/assembler/directives';
import { CALL_FRAME_PREFIX } from '../../core/assembler/directives/annotations';
import { jumpOf } from '../../core/isa/control-flow';
import { allMnemonics, type Mnemonic } from '../../core/isa/mnemonics';
import { REGISTER_NAMES, type RegisterName } from '../../core/isa/registers';

const NAME = '[\\p{L}_.$][\\p{L}\\p{M}\\p{N}_.$]*';
const NAME_START = '(?<![\\p{L}\\p{N}_.$%])';
const NAME_END = '(?![\\p{L}\\p{N}_.$])';
/** A label may be named like a mnemonic, so a mnemonic counts only where a statement begins. */
const STATEMENT_START = '(?:^|(?<=[:;]))\\s*';

function anyOf(names: Iterable<string>): string {
  return `(?i:${Array.from(names, (name) => name.replace(/[.$]/g, '\\$&')).join('|')})`;
}

function mnemonics(test: (mnemonic: Mnemonic) => boolean): string {
  return anyOf(
    allMnemonics()
      .filter(test)
      .map(({ name }) => name),
  );
}

function registers(test: (register: RegisterName) => boolean): string {
  return anyOf([...REGISTER_NAMES].filter(([, register]) => test(register)).map(([name]) => name));
}

function transfersControl({ instruction, pseudoForms }: Mnemonic): boolean {
  if (instruction) return jumpOf(instruction) !== undefined;
  return pseudoForms.some(({ parameters }) => parameters.at(-1)?.syntax === 'branchTarget');
}

function rule(scope: string, match: string): object {
  return { name: `${scope}.mips`, match };
}

/** A rule that gives each of its groups a scope. */
function groups(match: string, ...scopes: string[]): object {
  const captures = scopes.map((scope, index) => [index + 1, { name: `${scope}.mips` }] as const);
  return { match, captures: Object.fromEntries(captures) };
}

/** `statementStart` matches where a statement may begin, and the white space after that. */
export function sourcePatterns(statementStart: string): object[] {
  const statement = (scope: string, names: string): object =>
    groups(`${statementStart}(${names})${NAME_END}(?!\\s*[:=])`, scope);
  const escape = rule('constant.character.escape', '\\\\([0-7]{1,3}|[xX]\\h{1,2}|.)');
  // Close to the assembler's own rule: after a mnemonic, code goes on with a register or one name.
  const followedByCode = `\\s*(${mnemonics(() => true)}(\\s+\\$|\\s+${NAME}\\s*(?:[#;]|$)|\\s*(?:[#;]|$))|\\.[a-z]+\\b)`;
  const directives = [...DIRECTIVES.keys()].filter((name) => name !== CALL_FRAME_PREFIX);
  return [
    rule('comment.line', `(#|//|^\\s*;|;(?!${followedByCode})).*`),
    { name: 'comment.block.mips', begin: '/\\*', end: '\\*/' },
    { name: 'string.quoted.double.mips', begin: '"', end: '"|$', patterns: [escape] },
    rule('string.quoted.single', "'(\\\\[^']+|\\\\'|.)'"),
    groups(
      `${statementStart}(${NAME}|\\d+(?!:\\d))\\s*(:)`,
      'entity.name.function.label',
      'punctuation.separator.label',
    ),
    groups(
      `${statementStart}(${NAME})\\s*(=)`,
      'variable.other.constant',
      'keyword.operator.assignment',
    ),
    groups(`(?i:(\\.macro))\\s+(${NAME})`, 'storage.type.directive', 'entity.name.function.macro'),
    groups(`(?i:(\\.eqv))\\s+(${NAME})`, 'storage.type.directive', 'variable.other.constant'),
    rule(
      'storage.type.directive',
      `${NAME_START}(${anyOf(directives)}|${anyOf([CALL_FRAME_PREFIX])}\\w+)${NAME_END}`,
    ),
    statement('keyword.control.instruction', mnemonics(transfersControl)),
    statement(
      'keyword.other.instruction',
      mnemonics(({ instruction }) => instruction !== undefined),
    ),
    statement(
      'keyword.other.pseudo-instruction',
      mnemonics(({ instruction }) => !instruction),
    ),
    rule('support.variable.register', registers(({ bank }) => bank === 'general') + NAME_END),
    rule('support.variable.register.float', registers(({ bank }) => bank !== 'general') + NAME_END),
    rule('support.function.relocation', '%(?i:hi|lo)(?=\\()'),
    rule('variable.parameter', `[%\\\\]${NAME}`),
    rule('entity.name.function.reference', `${NAME_START}\\d+[fb]${NAME_END}`),
    rule(
      'constant.numeric',
      `${NAME_START}(0[xX]\\h+|0[bB][01]+|(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?)`,
    ),
    rule('entity.name.function.reference', NAME),
    rule('keyword.operator', '<<|>>|[-+*/%&|^~]'),
  ];
}

export function grammar(): object {
  return {
    name: 'MIPS Assembly',
    scopeName: 'source.mips',
    patterns: sourcePatterns(STATEMENT_START),
  };
}
