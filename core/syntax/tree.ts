import type { LineSpan } from '../base/source';
import type { RegisterName } from '../isa/registers';
import type { Token } from './lexer';
import type { NumberLiteral } from './literals';

/**
 * One statement. Its operands stay tokens until their directive, macro or mnemonic is known,
 * because each of those reads them in its own way.
 */
export interface Statement {
  labels: Token[];
  /** The mnemonic, directive or macro name, or whatever stands in its place. */
  head: Token | undefined;
  rest: Token[];
}

export type Expression = { span: LineSpan } & (
  | { kind: 'number'; value: number; notation: NumberLiteral['notation'] }
  | { kind: 'name'; token: Token }
  | { kind: 'parenthesized'; inner: Expression }
  | { kind: 'unary'; operator: string; operand: Expression }
  /** Operators of one precedence, kept flat so that a long sum is not a deep tree. */
  | { kind: 'chain'; first: Expression; rest: { operator: Token; operand: Expression }[] }
  | { kind: 'half'; half: 'hi' | 'lo'; operand: Expression }
  /** Only the debugger's expressions have `?:`. */
  | { kind: 'conditional'; condition: Expression; whenTrue: Expression; whenFalse: Expression }
  | { kind: 'index'; array: Expression; index: Expression }
);

export type OperandNode = { span: LineSpan } & (
  | { kind: 'register'; register: RegisterName; token: Token }
  /** A register in parentheses. An expression or a register always comes before it. */
  | { kind: 'base'; register: RegisterName; token: Token }
  | { kind: 'expression'; expression: Expression; implied?: true; repeat?: Expression }
  | { kind: 'string'; token: Token }
);
