import { msg, type Text } from '../../base/message';
import { storedAt, storedVariable } from '../../inspection/data-values';
import type { Inspected, Variable } from '../../inspection/variable';
import type { CallStackView } from '../stack/call-stack-view';
import {
  cp0Registers,
  floatRegisters,
  generalRegisters,
  type RegisterValue,
  specialRegisters,
} from './register-values';
import { tlbEntries } from './tlb-values';

export interface Scope {
  name: Text;
  holdsRegisters: boolean;
  variables(inspected: Inspected): Variable[];
}

function registerScope(name: Text, list: (inspected: Inspected) => RegisterValue[]): Scope {
  return {
    name,
    holdsRegisters: true,
    variables: (inspected) => list(inspected).map(({ variable }) => variable),
  };
}

const TLB_SCOPE: Scope = { name: 'TLB', holdsRegisters: false, variables: tlbEntries };

const SCOPES: readonly Scope[] = [
  registerScope(msg('Registers'), generalRegisters),
  registerScope(msg('PC, HI and LO'), specialRegisters),
  {
    name: msg('Data'),
    holdsRegisters: false,
    variables: (inspected) =>
      inspected.machine.program.symbols.dataLabels.map((label) =>
        storedVariable(inspected, label.name, storedAt(inspected, label), label.name),
      ),
  },
  registerScope('CP0', cp0Registers),
  TLB_SCOPE,
  registerScope('FPU', floatRegisters),
];

/** The scopes of a frame, counting from the innermost. Editors open the first one. */
export function scopesOf(inspected: Inspected, stack: CallStackView, frame: number): Scope[] {
  const hasTlb = inspected.machine.program.options.mmu === 'tlb';
  const scopes = SCOPES.filter((scope) => hasTlb || scope !== TLB_SCOPE);
  let index = 0;
  for (const { activation } of stack.frames()) {
    if (index++ !== frame) continue;
    const variables = (): Variable[] => stack.contents.variables(inspected, activation);
    // Many of a caller's registers have been overwritten, so its own frame comes first.
    const position = activation.depth === inspected.machine.calls.depth ? 3 : 0;
    return scopes.toSpliced(position, 0, {
      name: msg('Stack frame'),
      holdsRegisters: false,
      variables,
    });
  }
  return scopes;
}
