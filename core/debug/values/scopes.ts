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
  /** Whether an editor should open the next scope rather than this one. */
  startsClosed?: boolean;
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

const SPECIAL_SCOPE = registerScope(msg('PC, HI and LO'), specialRegisters);
const CP0_SCOPE = registerScope('CP0', cp0Registers);
const FPU_SCOPE = registerScope('FPU', floatRegisters);
const DATA_SCOPE: Scope = {
  name: msg('Data'),
  holdsRegisters: false,
  variables: (inspected) =>
    inspected.machine.program.symbols.dataLabels.map((label) =>
      storedVariable(inspected, label.name, storedAt(inspected, label), label.name),
    ),
};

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
 * The scopes of a frame, counting from the innermost. Given the slots of the registers in use, the
 * PC and CP0 come first, closed, so that a small pane shows them. All 32 registers then come last.
 */
export function scopesOf(
  inspected: Inspected,
  stack: CallStackView,
  frame: number,
  inUse?: ReadonlySet<number>,
): Scope[] {
  const hasTlb = inspected.machine.program.options.mmu === 'tlb';
  const rest = [...(hasTlb ? [TLB_SCOPE] : []), FPU_SCOPE];
  const closed = [SPECIAL_SCOPE, CP0_SCOPE].map((scope) => ({ ...scope, startsClosed: true }));
  const scopes = inUse
    ? [
        ...closed,
        inUseScope(inUse),
        DATA_SCOPE,
        ...rest,
        registerScope(msg('All registers'), generalRegisters),
      ]
    : [
        registerScope(msg('Registers'), generalRegisters),
        SPECIAL_SCOPE,
        DATA_SCOPE,
        CP0_SCOPE,
        ...rest,
      ];
  const activation = stack.frameAt(frame)?.activation;
  if (!activation) return scopes;
  // Many of a caller's registers have been overwritten, so its own frame comes first.
  const position =
    activation.depth === inspected.machine.calls.depth ? scopes.indexOf(DATA_SCOPE) + 1 : 0;
  return scopes.toSpliced(position, 0, {
    name: msg('Stack frame'),
    holdsRegisters: false,
    variables: (seen) => stack.contents.variables(seen, activation),
  });
}
