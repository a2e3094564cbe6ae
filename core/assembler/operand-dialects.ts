/** Which assemblers accept an operand as it is written, whatever it is an operand of. */
import { ALL_DIALECTS, type Dialects, GNU, NO_DIALECT, NOT_MARS, NOT_SPIM } from '../isa/dialects';
import { FP } from '../isa/registers';
import { textOf } from '../syntax/source';
import type { Expression, OperandNode } from '../syntax/tree';
import type { Problems } from './problems';

function isLiteral(expression: Expression): boolean {
  const isSigned = expression.kind === 'unary' && '+-'.includes(expression.operator);
  return (isSigned ? expression.operand : expression).kind === 'number';
}

/** MARS and SPIM have no expressions, only a few fixed shapes such as `label+4`. */
function expressionDialects(expression: Expression): Dialects {
  const written = textOf(expression.span);
  if (written.startsWith('(')) return GNU;
  // SPIM wants a digit first, and a point in every real.
  if (isLiteral(expression)) return /^(\+|-?\.|-?\d+e)/i.test(written) ? NOT_SPIM : ALL_DIALECTS;
  if (expression.kind === 'name') {
    const { kind, text } = expression.token;
    return kind === 'number' || text === '.' ? GNU : ALL_DIALECTS;
  }
  const [second, third] = expression.kind === 'chain' ? expression.rest : [];
  if (expression.kind !== 'chain' || !second || third) return GNU;
  const operator = second.operator.text;
  if (expression.first.kind === 'name' && isLiteral(second.operand)) {
    if (operator === '+') return ALL_DIALECTS;
    if (operator === '-') return NOT_MARS;
  }
  const isSum = operator === '+' && isLiteral(expression.first);
  return isSum && (isLiteral(second.operand) || second.operand.kind === 'name') ? NOT_MARS : GNU;
}

export function noteOperandSyntax(problems: Problems, operand: OperandNode): void {
  if (operand.kind === 'expression') {
    const { expression, implied } = operand;
    if (implied) return;
    problems.noteSyntax(expressionDialects(expression), expression.span, 'expression');
    if (expression.kind === 'half') problems.noteGnuSyntax({ conclusive: false });
    if (expression.kind === 'number' && expression.notation === 'binary') {
      problems.noteSyntax(GNU, expression.span, 'notation');
    }
  } else if (operand.kind !== 'string') {
    const { span, register, token } = operand;
    const isAlias = register.number === FP ? token.text === '$s8' : token.text.startsWith('$kt');
    if (token.text !== token.text.toLowerCase()) problems.noteSyntax(NO_DIALECT, span, 'spelling');
    else if (register.bank === 'condition') problems.noteSyntax(GNU, span, 'spelling');
    else if (isAlias) problems.noteSyntax(NOT_MARS, span, 'spelling');
  }
}
