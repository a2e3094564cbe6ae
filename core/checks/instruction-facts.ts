/** What the checks need to know about an instruction, worked out once. */
import { usedBy } from '../analysis/uses';
import { type Addressing, addressingOf } from '../isa/addressing';
import { performs, transferAt } from '../isa/control-flow';
import type { Site } from '../isa/evaluation';
import { isCopy, isIncrement, pointerOperands } from '../isa/idioms';
import type { Instruction } from '../isa/instruction';
import { has, type RegisterSet, setOf } from '../isa/register-set';
import { RegisterId, registerUse, storedRegister } from '../isa/register-use';
import { accessOf } from '../isa/traversal';
import type { Machine } from '../machine/machine';
import type { SourceMap } from '../program/source-map';
import type { LabelReference } from '../program/statement';

export const Role = {
  compute: 0,
  copy: 1,
  load: 2,
  store: 3,
  systemCall: 4,
  return: 5,
  leaveHandler: 6,
} as const;

export interface InstructionFacts extends Addressing {
  role: number;
  /** Whether the instruction may begin or end a call. */
  affectsCalls: boolean;
  /** The ids of the registers whose values matter. Copying or storing a value does not use it. */
  uses: number[];
  writes: number[];
  /** The register that is copied or stored. */
  source: number;
  generalReads: RegisterSet;
  generalWrites: RegisterSet;
  /** Whether it is sure to read and write no registers but those in the two sets. */
  isGeneralOnly: boolean;
  /** The register that it adds an immediate to in place, as a loop does to its counter. */
  increments: RegisterSet;
  /** The registers through which a pointer can come into its result. */
  pointerFrom: readonly [number, number];
  /** The label that it stores at, or that its result points into. */
  reference: LabelReference | undefined;
  /** Whether its statement adds a register to an address. */
  hasBaseRegister: boolean;
}

/** The label that the instruction at `address` stores at, or makes a pointer to. */
function referenceAt(map: SourceMap, address: number, role: number): LabelReference | undefined {
  const statement = map.statementAt(address);
  if (role === Role.store) return statement?.written?.accesses;
  const isLast = statement && statement.address + statement.size === address + 4;
  return isLast ? statement.written?.pointsTo : undefined;
}

function roleOf(instruction: Instruction, site: Site): number {
  if (transferAt(instruction, site)?.kind === 'return') return Role.return;
  if (performs(instruction, 'returnFromException') || performs(instruction, 'restoreMode'))
    return Role.leaveHandler;
  if (performs(instruction, 'systemCall')) return Role.systemCall;
  const access = accessOf(instruction.meaning);
  if (access) return access.stores ? Role.store : Role.load;
  return isCopy(instruction, site) ? Role.copy : Role.compute;
}

export function factsOf(
  machine: Machine,
  map: SourceMap,
  instruction: Instruction,
  address: number,
): InstructionFacts {
  const site = machine.siteAt(address);
  const { reads, writes } = registerUse(instruction, site);
  const [generalReads, generalWrites] = [setOf(reads), setOf(writes)];
  const { base, index, offset, size } = addressingOf(instruction, site);
  const role = roleOf(instruction, site);
  const transfer = transferAt(instruction, site);
  const isAccess = role === Role.load || role === Role.store;
  const matters = usedBy({ instruction, site, reads: generalReads, writes: generalWrites });
  const operands =
    role === Role.copy ? [] : reads.filter((id) => id >= RegisterId.fpr || has(matters, id));
  return {
    role,
    affectsCalls: transfer
      ? transfer.kind === 'call' || transfer.target === undefined
      : role === Role.leaveHandler,
    uses: (isAccess ? [base, index] : operands).filter((id) => id !== 0),
    writes: writes.filter((id) => id !== 0),
    source: isAccess ? storedRegister(instruction, site) : (reads.find((id) => id !== 0) ?? 0),
    generalReads,
    generalWrites,
    isGeneralOnly: [...reads, ...writes].every((id) => id < RegisterId.fpr),
    increments: isIncrement(instruction, site) ? generalWrites : 0,
    base,
    index,
    offset,
    size,
    pointerFrom: pointerOperands(instruction, site),
    reference: referenceAt(map, address, role),
    hasBaseRegister: map.statementAt(address)?.written?.hasBaseRegister ?? false,
  };
}
