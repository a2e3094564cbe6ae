/** What the models need to know about an instruction, worked out once from its meaning. */
import { type Addressing, addressingOf } from '../isa/addressing';
import { classOf, dividesFloats, INSTRUCTION_CLASSES, type InstructionClass } from '../isa/classes';
import { jumpOf, performs, transferAt } from '../isa/control-flow';
import type { Site } from '../isa/evaluation';
import type { Instruction } from '../isa/instruction';
import { RegisterId, registerUse } from '../isa/register-use';
import type { Word } from '../isa/semantics';
import { Unit, type UnitNumber } from './results';

export interface TimingFacts extends Addressing {
  site: Site;
  /** The index of the class in `INSTRUCTION_CLASSES`. Counting by index is faster than by name. */
  classIndex: number;
  unit: UnitNumber;
  isStore: boolean;
  reads: readonly number[];
  writes: readonly number[];
  /** A `jump` has its target in its word, and an `indirect` one in a register. */
  transfer: 'branch' | 'jump' | 'indirect' | 'exceptionReturn' | undefined;
  /** What must hold for the instruction to branch or to store. */
  condition: Word | undefined;
  target: number;
  isCall: boolean;
  /** Whether the delay slot runs only if the branch is taken. */
  isLikely: boolean;
  isSystemCall: boolean;
}

const UNITS: Partial<Record<InstructionClass, UnitNumber>> = {
  load: Unit.memory,
  // `sc` gets the result for its register only in MEM.
  store: Unit.memory,
  multiply: Unit.multiplier,
  divide: Unit.divider,
  float: Unit.fpu,
};

function transferOf(instruction: Instruction, target: number | undefined): TimingFacts['transfer'] {
  const jump = jumpOf(instruction);
  if (!jump) return performs(instruction, 'returnFromException') ? 'exceptionReturn' : undefined;
  return jump.when ? 'branch' : target === undefined ? 'indirect' : 'jump';
}

export function timingFactsOf(instruction: Instruction, site: Site): TimingFacts {
  const kind = classOf(instruction);
  const { reads, writes } = registerUse(instruction, site);
  const { base, index, offset, size } = addressingOf(instruction, site);
  const jump = jumpOf(instruction);
  // A facts serves every run of the instruction, so it must not depend on the registers' values.
  const target = transferAt(instruction, {
    ...site,
    register: undefined,
    state: undefined,
  })?.target;
  const matters = (id: number): boolean => id !== 0 && id !== RegisterId.linkBit;
  return {
    site,
    classIndex: INSTRUCTION_CLASSES.indexOf(kind),
    isStore: kind === 'store',
    unit: dividesFloats(instruction) ? Unit.floatDivider : (UNITS[kind] ?? Unit.alu),
    reads: reads.filter(matters),
    writes: writes.filter(matters),
    transfer: transferOf(instruction, target),
    condition: kind === 'store' ? instruction.meaning[0]?.when : jump?.when,
    target: target ?? 0,
    isCall: jump?.links ?? false,
    isLikely: jump?.likely ?? false,
    isSystemCall: performs(instruction, 'systemCall'),
    base,
    index,
    offset,
    size,
  };
}
