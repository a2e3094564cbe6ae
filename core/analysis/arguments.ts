/** Finds the argument registers that a function takes: those that it, or a function it calls, reads before writing. */
import type { RegisterSet } from '../isa/register-set';
import { RegisterId, registerUse } from '../isa/register-use';
import { A0, A1, A2, A3, FLOAT_ARGUMENTS, FP, SP } from '../isa/registers';
import { accessOf } from '../isa/traversal';
import { serviceRegisters } from '../machine/services';
import { type Flow, hasUnknownTarget, solveBackwards } from './flow';
import { isSystemCall, type Node } from './graph';
import { usedBy } from './uses';

const ARGUMENT_IDS = [A0, A1, A2, A3, ...FLOAT_ARGUMENTS.map((number) => RegisterId.fpr + number)];

/** A set of argument registers, with a bit for each of `ARGUMENT_IDS`. */
type ArgumentSet = number;

function setOfIds(ids: readonly number[]): ArgumentSet {
  return ARGUMENT_IDS.reduce((set, id, bit) => (ids.includes(id) ? set | (1 << bit) : set), 0);
}

function generalPart(registers: RegisterSet): ArgumentSet {
  return (registers >>> A0) & 0xf;
}

interface Facts {
  uses: ArgumentSet;
  writes: ArgumentSet;
  /** What it stores on the stack, or loads from there. */
  saves: ArgumentSet;
  restores: ArgumentSet;
}

function factsOf(node: Node): Facts {
  const { instruction, site, service } = node;
  if (isSystemCall(node)) {
    const [uses = 0, writes = 0] = [service?.takes, service?.gives].map((registers) =>
      setOfIds(serviceRegisters(registers)),
    );
    return { uses, writes, saves: 0, restores: 0 };
  }
  const hasFloats = instruction.operands.some(({ syntax }) => syntax.startsWith('fpr'));
  const floats = hasFloats ? registerUse(instruction, site) : { reads: [], alwaysWrites: [] };
  const writes = generalPart(node.writes) | setOfIds(floats.alwaysWrites);
  const reads = generalPart(usedBy(node)) | setOfIds(floats.reads);
  const direction = stackAccess(node);
  return {
    uses: direction === 'store' ? 0 : reads,
    writes,
    saves: direction === 'store' ? generalPart(node.reads) | reads : 0,
    restores: direction === 'load' ? writes : 0,
  };
}

function stackAccess({ instruction, site }: Node): 'load' | 'store' | undefined {
  const base = instruction.operands.find(({ syntax }) => syntax === 'base');
  const number = base?.decode(site.word, site.address);
  if (number !== SP && number !== FP) return undefined;
  return accessOf(instruction.meaning)?.stores ? 'store' : 'load';
}

export class ArgumentAnalysis {
  private readonly facts: Facts[];
  private readonly live: Int32Array;

  constructor(private readonly flow: Flow) {
    const facts = (this.facts = flow.nodes.map(factsOf));
    const changes = solveBackwards(
      flow,
      ({ index }, afterwards, called) => (facts[index]?.writes ?? 0) | afterwards | called,
    );
    // The first pass takes every save for a use, and does not follow jumps through registers.
    const first = this.solve(changes, ({ index }) => {
      const { uses = 0, saves = 0 } = facts[index] ?? {};
      return uses | saves;
    });
    const preserved = new Int32Array(flow.nodes.length);
    for (const { entry, body } of flow.routines.values()) {
      const set = this.preservedBy(body, first);
      for (const { index } of body) preserved[index] = set;
      changes[entry.index] = (changes[entry.index] ?? 0) & ~set;
    }
    let atAnyTarget = 0;
    for (const { index } of flow.addressTaken) atAnyTarget |= first[index] ?? 0;
    this.live = this.solve(changes, (node) => {
      const { uses = 0, saves = 0, writes = 0 } = facts[node.index] ?? {};
      const unknown = hasUnknownTarget(node) ? atAnyTarget & ~writes : 0;
      return uses | (saves & ~(preserved[node.index] ?? 0)) | unknown;
    });
  }

  /** The ids of the registers that the code at an address takes, in order. */
  argumentsAt(entry: number): number[] {
    const node = this.flow.nodeAt.get(entry);
    const set = node ? (this.live[node.index] ?? 0) : 0;
    return ARGUMENT_IDS.filter((_, bit) => set & (1 << bit));
  }

  /** `changes` is what the code from each node on may write. */
  private solve(changes: Int32Array, usesOf: (node: Node) => ArgumentSet): Int32Array {
    return solveBackwards(this.flow, (node, afterwards, called) => {
      const isCall = node.transfer?.kind === 'call';
      const lost = node.callee ? (changes[node.callee.index] ?? 0) : isCall ? ~0 : 0;
      const later = called | (afterwards & ~lost);
      return usesOf(node) | (later & ~(this.facts[node.index]?.writes ?? 0));
    });
  }

  /** The registers that a function loads back from the stack only to leave them as it found them. */
  private preservedBy(body: readonly Node[], live: Int32Array): ArgumentSet {
    let [restored, used] = [0, 0];
    for (const { index, next } of body) {
      const { restores = 0 } = this.facts[index] ?? {};
      restored |= restores;
      for (const after of next) used |= restores & (live[after.index] ?? 0);
    }
    return restored & ~used;
  }
}
