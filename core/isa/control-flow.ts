/** The back end that says where an instruction can go next. */
import { evaluate, registerNumber, type Site } from './evaluation';
import type { Instruction } from './instruction';
import { RA } from './registers';
import type { Action, Jump } from './semantics';

export interface Transfer {
  kind: 'jump' | 'call' | 'return';
  /** The destination, or undefined if that comes from a register. */
  target: number | undefined;
  conditional: boolean;
}

export function jumpOf(instruction: Instruction): Jump | undefined {
  return instruction.meaning.find((effect) => effect.kind === 'jump');
}

export function performs({ meaning }: Instruction, action: Action): boolean {
  return meaning.some((effect) => effect.kind === 'act' && effect.action === action);
}

export function transferAt(instruction: Instruction, site: Site): Transfer | undefined {
  const jump = jumpOf(instruction);
  if (!jump) return undefined;
  const target = site.farTarget ?? evaluate(jump.target, site);
  const returns = jump.target.kind === 'gpr' && registerNumber(jump.target.index, site) === RA;
  return {
    kind: jump.links ? 'call' : returns ? 'return' : 'jump',
    target: target === undefined ? undefined : target >>> 0,
    conditional: jump.when !== undefined && !evaluate(jump.when, site),
  };
}
