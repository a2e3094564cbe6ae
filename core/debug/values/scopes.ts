import { msg, type Text } from '../../base/message';
import { storedAt, storedVariable } from '../../inspection/data-values';
import type { Inspected, Variable } from '../../inspection/variable';
import { FLOAT_IDS } from '../../isa/register-use';
import { AT, FP, GENERAL_REGISTERS, GP, RA, SP } from '../../isa/registers';
import { Slot } from '../../machine/arena';
import type { CallStackView } from '../stack/call-stack-view';
import {
  cp0Registers,
  floatRegisters,
  generalRegisters,
  isUpperHalf,
  registerIn,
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

/** All but the general registers and the stack frame. */
const OTHER_SCOPES: readonly Scope[] = [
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

/** The order of the registers in use: a pane may have room for only the first few. */
const MOST_WANTED = [
  ...['$t', '$s', '$a', '$v']
    .flatMap((family) => GENERAL_REGISTERS.filter(({ name }) => name.replace(/\d$/, '') === family))
    .map(({ number }) => number),
  Slot.hi,
  Slot.lo,
  ...FLOAT_IDS,
  SP,
  FP,
  RA,
  GP,
  ...GENERAL_REGISTERS.filter(({ name }) => name.startsWith('$k')).map(({ number }) => number),
  AT,
];

function inUseScope(slots: ReadonlySet<number>): Scope {
  return registerScope(msg('Registers in use'), (inspected) =>
    MOST_WANTED.filter((slot) => slots.has(slot) && !isUpperHalf(inspected, slot)).map((slot) =>
      registerIn(inspected, slot),
    ),
  );
}

/**
 * The scopes of a frame, counting from the innermost. Editors open the first one. Given the slots of
 * the registers in use, that has only those, and all 32 come last.
 */
export function scopesOf(
  inspected: Inspected,
  stack: CallStackView,
  frame: number,
  inUse?: ReadonlySet<number>,
): Scope[] {
  const hasTlb = inspected.machine.program.options.mmu === 'tlb';
  const others = OTHER_SCOPES.filter((scope) => hasTlb || scope !== TLB_SCOPE);
  const scopes = inUse
    ? [inUseScope(inUse), ...others, registerScope(msg('All registers'), generalRegisters)]
    : [registerScope(msg('Registers'), generalRegisters), ...others];
  const activation = stack.frameAt(frame)?.activation;
  if (!activation) return scopes;
  // Many of a caller's registers have been overwritten, so its own frame comes first.
  const position = activation.depth === inspected.machine.calls.depth ? 3 : 0;
  return scopes.toSpliced(position, 0, {
    name: msg('Stack frame'),
    holdsRegisters: false,
    variables: (seen) => stack.contents.variables(seen, activation),
  });
}
