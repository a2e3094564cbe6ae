/** What the checks need to know about an instruction, worked out once. */
import { usedBy } from '../analysis/uses';
import { textOf } from '../base/source';
import { type Addressing, addressingOf } from '../isa/addressing';
import { performs, transferAt } from '../isa/control-flow';
import type { Site } from '../isa/evaluation';
import { addsConstant, isCopy, lowHalf, pointerOperands, spelt } from '../isa/idioms';
import type { Instruction } from '../isa/instruction';
import { has, type RegisterSet, setOf } from '../isa/register-set';
import { RegisterId, registerUse } from '../isa/register-use';
import { AT } from '../isa/registers';
import { accessOf } from '../isa/traversal';
import type { Machine } from '../machine/machine';
import type { Label } from '../program/program';
import type { SourceMap } from '../program/source-map';

export const Role = {
  compute: 0,
  copy: 1,
  load: 2,
  store: 3,
  systemCall: 4,
  return: 5,
  leaveHandler: 6,
} as const;

export interface Plan extends Addressing {
  role: number;
  /** Whether it may begin or end a call. */
  affectsCalls: boolean;
  /** The registers whose values matter. Copying or storing one is no use of it. */
  uses: number[];
  writes: number[];
  /** The register that is copied or stored. */
  source: number;
  generalReads: RegisterSet;
  generalWrites: RegisterSet;
  /** The register that it adds a constant to, if it counts. */
  counts: RegisterSet;
  /** The registers through which a pointer can come into its result. */
  pointerFrom: readonly [number, number];
  /** The data that it names, if it ends `la` or is an access to `label($t0)`. */
  label: Label | undefined;
  /** Whether its statement adds a register to the label. */
  isIndexed: boolean;
}

/** `lui` and the access itself. A longer statement has added a register in between. */
const DIRECT_ACCESS_SIZE = 8;

function namedLabel(
  machine: Machine,
  map: SourceMap,
  address: number,
  low: number,
): Label | undefined {
  const statement = map.statementAt(address);
  if (!statement?.usesAt || statement.address + statement.size !== address + 4) return undefined;
  const upperHalf = machine.memory.fetch(statement.address) << 16;
  const text = textOf(statement.span);
  const target = (upperHalf + low) >>> 0;
  const names = new Set(text.split(/[\s,()+-]+/));
  return map.dataLabels.find(({ name, address: start }) => start <= target && names.has(name));
}

function roleOf(instruction: Instruction, site: Site): number {
  if (transferAt(instruction, site)?.kind === 'return') return Role.return;
  if (performs(instruction, 'returnFromException') || performs(instruction, 'restoreMode'))
    return Role.leaveHandler;
  if (performs(instruction, 'systemCall')) return Role.systemCall;
  const access = accessOf(instruction.meaning);
  if (access) return access.stores ? Role.store : Role.load;
  return isCopy(spelt(instruction, site.word)) ? Role.copy : Role.compute;
}

export function planOf(
  machine: Machine,
  map: SourceMap,
  instruction: Instruction,
  address: number,
): Plan {
  const site = machine.siteAt(address);
  const given = spelt(instruction, site.word);
  const { rs, rt } = given;
  const { reads, writes } = registerUse(instruction, site);
  const [generalReads, generalWrites] = [setOf(reads), setOf(writes)];
  const { base, index, offset, size } = addressingOf(instruction, site);
  const role = roleOf(instruction, site);
  const transfer = transferAt(instruction, site);
  const isAccess = role === Role.load || role === Role.store;
  const matters = usedBy({ instruction, site, reads: generalReads, writes: generalWrites });
  const operands =
    role === Role.copy ? [] : reads.filter((id) => id >= RegisterId.fpr || has(matters, id));
  const stored = reads.find((id) => id !== rs && id !== index) ?? rt;
  return {
    role,
    affectsCalls: transfer
      ? transfer.kind === 'call' || transfer.target === undefined
      : role === Role.leaveHandler,
    uses: (isAccess ? [rs, index] : operands).filter((id) => id !== 0),
    writes: writes.filter((id) => id !== 0),
    source: isAccess ? stored : (reads.find((id) => id !== 0) ?? 0),
    generalReads,
    generalWrites,
    counts: addsConstant(given) && rs === rt ? generalWrites : 0,
    base,
    index,
    offset,
    size,
    pointerFrom: pointerOperands(given),
    isIndexed: (map.statementAt(address)?.size ?? 0) > DIRECT_ACCESS_SIZE,
    label: rs === AT ? namedLabel(machine, map, address, lowHalf(given)) : undefined,
  };
}
