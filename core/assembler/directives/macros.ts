import { sameStart } from '../../base/source';
import { MARS, NO_DIALECT } from '../../isa/dialects';
import { isPunctuation, type Token } from '../../syntax/lexer';
import { parseStatement } from '../../syntax/statement';
import { createMacro } from '../macros';
import { reportDuplicate } from '../unit';
import { SIZE_RANGE } from './data';
import { type Directive, type DirectiveCall, GNU_ONLY } from './directive';

function defineMacro(call: DirectiveCall): void {
  const { unit, reader, head } = call;
  const [name, ...others] = call.rest;
  const { body, closer } = reader.captureBody(head, ['.end_macro', '.endm']);
  if (!name) return call.reportMissing();
  if (!unit.checkName(name)) return;
  const isGnu = closer === '.endm';
  if (isGnu) unit.problems.noteGnuSyntax(GNU_ONLY.signOfGnu);
  unit.problems.noteSyntax(isGnu ? GNU_ONLY.dialects : MARS, head, 'name');

  const written = others.filter(
    ({ kind, text }) => kind !== 'punctuation' || !'(,)'.includes(text),
  );
  const wrong = written.find(({ kind }) => kind !== 'word');
  if (wrong) return call.reportWrong(wrong, 'name');
  const parameters = written.map(({ text }) => (isGnu && !/^[%$]/.test(text) ? `\\${text}` : text));
  const earlier = reader.macros
    .overloads(name.text)
    .find((macro) => macro.parameterCount === parameters.length);
  if (earlier) {
    if (!sameStart(earlier.name, name)) unit.problems.report(name, 'duplicate-macro', name.text);
    return;
  }
  const macro = createMacro(name, parameters, body, !isGnu);
  reader.macros.define(macro);
  const { references } = unit.assembly;
  if (!references) return;
  references.define('macro', name);
  // A macro that is never called still uses names, which a rename must not miss.
  for (const line of macro.body) {
    const { head, rest } = parseStatement(
      line.flatMap(({ token, isLocal }) => (isLocal ? { ...token, symbol: '' } : token)),
    );
    const callee = head && reader.macros.match(head, rest)?.macro;
    if (callee) references.link(head, callee.name);
    unit.mention(rest);
  }
}

function defineSubstitution(call: DirectiveCall): void {
  const { unit, reader } = call;
  const [name, ...others] = call.rest;
  const isSeparated = isPunctuation(others[0], ',') || isPunctuation(others[0], '=');
  const tokens = isSeparated ? others.slice(1) : others;
  if (!name || tokens.length === 0) return call.reportMissing();
  if (!unit.checkName(name)) return;
  if (isPunctuation(others[0], '=')) unit.problems.noteSyntax(NO_DIALECT, call.head, 'operands');

  const spelling = (parts: readonly Token[]): string => parts.map(({ text }) => text).join(' ');
  const earlier = unit.scope.substitutions.get(name.text);
  if (earlier && !reader.isInMacro) {
    if (spelling(earlier.tokens) === spelling(tokens)) return;
    return reportDuplicate(unit.problems, name, earlier.name);
  }
  unit.scope.substitutions.set(name.text, { name, tokens });
  unit.assembly.references?.define('substitution', name);
  unit.mention(tokens);
}

function closer(name: string, opening: string, extra: Partial<Directive>): Directive {
  return {
    name,
    group: 'macro',
    operands: '',
    title: `End of a \`${opening}\``,
    description: `Closes the block that \`${opening}\` opened.`,
    example: `${opening} ${opening === '.rept' ? '2' : 'done'}\n${name}`,
    run: ({ unit, head }) => unit.problems.report(head, 'unopened-block', name, opening),
    ...extra,
  };
}

export const MACRO_DIRECTIVES: Directive[] = [
  {
    name: '.macro',
    group: 'macro',
    operands: 'name (%parameter, …)',
    title: 'Define a macro',
    description:
      'Names the lines up to `.end_macro`. Writing `name (argument, …)` then inserts them, with ' +
      'each parameter replaced. Labels inside are private to each use.',
    example: '.macro exit (%code)\n  li $a0, %code\n  li $v0, 17\n  syscall\n.end_macro',
    takesNamesVerbatim: true,
    run: defineMacro,
  },
  closer('.end_macro', '.macro', { dialects: MARS }),
  closer('.endm', '.macro', GNU_ONLY),
  {
    name: '.eqv',
    group: 'macro',
    operands: 'NAME text',
    title: 'Name a piece of text',
    description:
      'From here on, replaces the name with the rest of this line: a number, a register or even ' +
      'an instruction.',
    example: '.eqv PRINT_INT 1',
    dialects: MARS,
    takesNamesVerbatim: true,
    run: defineSubstitution,
  },
  {
    name: '.include',
    group: 'macro',
    operands: '"file"',
    title: 'Insert another file',
    description: "Assembles another file here. Its path is relative to this file's folder.",
    example: '.include "macros.asm"',
    dialects: MARS | GNU_ONLY.dialects,
    run(call) {
      const [operand] = call.operands(1, 1) ?? [];
      if (!operand) return;
      // A backslash here is a Windows separator, not an escape.
      if (operand.kind === 'string')
        call.reader.include(operand.token.text.slice(1, -1), operand.span);
      else call.reportWrong(operand.span, 'string');
    },
  },
  {
    name: '.rept',
    group: 'macro',
    operands: 'count',
    title: 'Repeat lines',
    description: 'Assembles the lines up to `.endr` `count` times.',
    example: '.rept 3\n  nop\n.endr',
    ...GNU_ONLY,
    run(call) {
      const [operand] = call.operands(1, 1) ?? [];
      const count = operand && call.numberOf(operand, SIZE_RANGE);
      const { body } = call.reader.captureBody(call.head, ['.endr']);
      call.reader.repeat(body, count ?? 0, call.span);
    },
  },
  closer('.endr', '.rept', GNU_ONLY),
];
