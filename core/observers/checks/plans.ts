/** What the checks need to know about an instruction, worked out once. */
import { type Registers, setOf } from '../../analysis/graph';
import { usedBy } from '../../analysis/uses';
import type { Label } from '../../assembler/program';
import type { SourceMap } from '../../debug/source-map';
import { type Addressing, addressingOf } from '../../isa/addressing';
import { performs, transferAt } from '../../isa/control-flow';
import type { Instruction } from '../../isa/instruction';
import { registerUse } from '../../isa/register-use';
import { AT } from '../../isa/registers';
import { signExtend } from '../../numbers';
import type { Machine } from '../../machine/machine';
import { accessOf } from '../../isa/traversal';
import { textOf } from '../../syntax/source';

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
  generalReads: Registers;
  generalWrites: Registers;
  /** The register that it adds a constant to, if it counts. */
  counts: Registers;
  /** The registers through which a pointer can come into its result. */
  pointerFrom: readonly [number, number];
  /** The data that it names, if it ends `la` or is an access to `label($t0)`. */
  label: Label | undefined;
  /** Whether its statement adds a register to the label. */
  isIndexed: boolean;
}

const COPIES = /^(addu?|or)$/;
const MOVES = /^(mov\.[sd]|m[ft](hi|lo|c1))$/;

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

export function planOf(
  machine: Machine,
  map: SourceMap,
  instruction: Instruction,
  address: number,
): Plan {
  const site = machine.siteAt(address);
  const { word } = site;
  const { mnemonic, meaning } = instruction;
  const { reads, writes } = registerUse(instruction, site);
  const [rs, rt] = [(word >>> 21) & 31, (word >>> 16) & 31];
  const access = accessOf(meaning);
  const { base, index, offset, size } = addressingOf(instruction, site);
  const addsConstant = /^addiu?$/.test(mnemonic);
  const isCopy =
    (COPIES.test(mnemonic) && (rs === 0 || rt === 0)) ||
    (addsConstant && (word & 0xffff) === 0) ||
    MOVES.test(mnemonic);

  let role: number = isCopy ? Role.copy : Role.compute;
  if (access) role = access.stores ? Role.store : Role.load;
  if (performs(instruction, 'systemCall')) role = Role.systemCall;
  if (performs(instruction, 'returnFromException') || performs(instruction, 'restoreMode'))
    role = Role.leaveHandler;
  const transfer = transferAt(instruction, site);
  if (transfer?.kind === 'return') role = Role.return;

  const [generalReads, generalWrites] = [setOf(reads), setOf(writes)];
  const matters = usedBy({ instruction, site, reads: generalReads, writes: generalWrites });
  const stored = reads.find((id) => id !== rs && id !== index) ?? rt;
  const low = mnemonic === 'ori' ? word & 0xffff : signExtend(word, 16);
  const movesPointer = addsConstant || COPIES.test(mnemonic) || /^subu?$/.test(mnemonic);
  return {
    role,
    affectsCalls: transfer
      ? transfer.kind === 'call' || transfer.target === undefined
      : role === Role.leaveHandler,
    uses: (access
      ? [rs, index]
      : isCopy
        ? []
        : reads.filter((id) => id >= 32 || (matters >>> id) & 1)
    ).filter((id) => id !== 0),
    writes: writes.filter((id) => id !== 0),
    source: access ? stored : (reads.find((id) => id !== 0) ?? 0),
    generalReads,
    generalWrites,
    counts: addsConstant && rs === rt ? generalWrites : 0,
    base,
    index,
    offset,
    size,
    pointerFrom: movesPointer ? [rs, addsConstant ? 0 : rt] : [0, 0],
    isIndexed: (map.statementAt(address)?.size ?? 0) > 8,
    label: rs === AT ? namedLabel(machine, map, address, low) : undefined,
  };
}
