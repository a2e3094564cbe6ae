import { cp0RegisterNamed, SELECT_SHIFT } from '../isa/cp0';
import { NO_DIALECT } from '../isa/dialects';
import type { Mnemonic } from '../isa/mnemonics';
import { controlSelect } from '../isa/operands';
import { nameableCp0Registers } from '../isa/processors';
import type { OperandNode } from '../syntax/tree';
import type { Unit } from './unit';

/**
 * Turns `mfc0 $t0, $ebase` into its number and select field. The names count only there, so a
 * program may still have a label called `count` or `$status`.
 */
export function withCp0Numbers(
  unit: Unit,
  { instruction }: Mnemonic,
  operands: OperandNode[],
): OperandNode[] {
  const [general, named, ...extra] = operands;
  if (!general || named?.kind !== 'expression' || named.expression.kind !== 'name') return operands;
  if (extra.length > 0 || !instruction?.operands.includes(controlSelect)) return operands;
  const known = nameableCp0Registers(unit.assembly.options);
  const register = cp0RegisterNamed(named.expression.token.text, known);
  if (!register) return operands;
  const { span } = named;
  unit.problems.noteSyntax(NO_DIALECT, span, 'spelling');
  const select = register.number >> SELECT_SHIFT;
  const numbers = [register.number % 32, ...(select ? [select] : [])].map((value): OperandNode => ({
    kind: 'expression',
    span,
    expression: { kind: 'number', value, notation: 'integer', span },
  }));
  return [general, ...numbers];
}
