import { hex } from '../base/numbers';
import { decode, operandValues } from './encoding';
import type { Operand, Parameter } from './operands';
import { generalRegisterName } from './registers';

/** Names an address that a branch or jump goes to. */
export type TargetNamer = (address: number) => string | undefined;

export function operandText(operand: Operand, value: number, nameTarget?: TargetNamer): string {
  switch (operand.syntax) {
    case 'gpr':
    case 'base':
      return generalRegisterName(value);
    case 'fpr':
    case 'fprPair':
      return `$f${value}`;
    case 'control':
      return `$${value}`;
    case 'branchTarget':
    case 'jumpTarget':
      return nameTarget?.(value) ?? hex(value);
    default: {
      const isBitPattern = operand.field.bits === 16 && !operand.field.signed && value > 9;
      return isBitPattern ? hex(value, 1) : String(value);
    }
  }
}

/** Lays out a statement: commas between operands, and a base register in parentheses. */
export function statementText(
  mnemonic: string,
  operands: readonly { syntax: Parameter['syntax']; text: string }[],
): string {
  let statement = mnemonic;
  for (const [index, { syntax, text }] of operands.entries()) {
    if (syntax === 'base') statement += `(${text})`;
    else statement += `${index === 0 ? ' ' : ', '}${text}`;
  }
  return statement;
}

/** The instruction that a word encodes, or undefined if it is none. */
export function disassemble(
  word: number,
  address: number,
  nameTarget?: TargetNamer,
): string | undefined {
  const instruction = decode(word);
  if (!instruction) return undefined;
  const values = operandValues(instruction, word, address);
  const operands = instruction.operands.flatMap((operand, index) => {
    const value = values[index] ?? 0;
    if (value === operand.optional?.value) return [];
    return { syntax: operand.syntax, text: operandText(operand, value, nameTarget) };
  });
  return statementText(instruction.mnemonic, operands);
}
