/** Finds the basic blocks of the hot code in a stretch of addresses. */
import { jumpOf, type Transfer, transferAt } from '../../isa/control-flow';
import type { Site } from '../../isa/evaluation';
import type { Instruction } from '../../isa/instruction';
import { PAGE_SIZE } from '../../machine/arena';
import type { Machine } from '../../machine/machine';
import type { AddressRange } from '../../options/memory-maps';
import type { CachedWord, CodeCache } from '../code-cache';
import type { SideTable } from '../decoded';
import { wantsEntry } from '../entry';

/** One instruction of a block. */
export interface Operation {
  instruction: Instruction;
  site: Site;
  decoded: CachedWord;
}

/** Operations that always run one after another, from the first. */
export interface BasicBlock {
  start: number;
  operations: Operation[];
  /** The branch or jump that ends the block, if one does. */
  terminator:
    { operation: Operation; transfer: Transfer; delaySlot: Operation | undefined } | undefined;
  /** The address after the block. */
  end: number;
  /** The blocks that control can pass to directly. */
  successors: BasicBlock[];
}

/** A jump through a register is compared with at most this many of its past targets. */
const MOST_KNOWN_TARGETS = 64;

interface Candidate {
  operation: Operation;
  terminator: BasicBlock['terminator'];
  /** The addresses that may run next, whether or not they are hot. */
  next: number[];
}

export class BlockFinder {
  private readonly candidates = new Map<number, Candidate>();
  private readonly delaySlots: boolean;

  constructor(
    private readonly machine: Machine,
    private readonly code: CodeCache,
    private readonly jumpTargets: SideTable<Set<number>>,
    private readonly minHeat: number,
    private readonly isCompilable: (decoded: CachedWord) => boolean,
  ) {
    this.delaySlots = machine.program.options.delaySlots;
  }

  /** Returns the blocks by their start addresses. */
  find({ start, end }: AddressRange): Map<number, BasicBlock> {
    const { candidates } = this;
    for (let address = start; address < end; address += 4) {
      const isHot = (this.code.peek(address)?.heat ?? 0) >= this.minHeat;
      if (isHot && !this.isDelaySlot(address)) this.visit(address);
    }
    // This loop is a worklist: a map's iterator also yields the entries that are added meanwhile.
    for (const { next, terminator, operation } of candidates.values()) {
      const returnsTo =
        terminator?.transfer.kind === 'call'
          ? [operation.site.address + (terminator.delaySlot ? 8 : 4)]
          : [];
      for (const address of [...next, ...returnsTo])
        if (address >= start && address < end) this.visit(address);
    }

    const leaders = new Set<number>();
    for (const [address, { operation, terminator, next }] of candidates) {
      const before = candidates.get(address - 4);
      if (!before || before.terminator || wantsEntry(operation.decoded)) leaders.add(address);
      for (const target of terminator ? next : []) if (candidates.has(target)) leaders.add(target);
    }
    const blocks = new Map([...leaders].map((leader) => [leader, this.blockAt(leader, leaders)]));
    for (const block of blocks.values()) {
      const next =
        candidates.get(block.terminator?.operation.site.address ?? block.end - 4)?.next ?? [];
      block.successors = [...new Set(next)].flatMap((address) => blocks.get(address) ?? []);
    }
    return blocks;
  }

  /** A delay slot is compiled with its jump, and by itself only if something else leads to it. */
  private isDelaySlot(address: number): boolean {
    return this.delaySlots && this.candidates.get(address - 4)?.terminator !== undefined;
  }

  private operationAt(address: number, decoded: CachedWord | undefined): Operation | undefined {
    if (!decoded?.instruction || !this.isCompilable(decoded)) return undefined;
    return {
      instruction: decoded.instruction,
      site: this.machine.siteAt(address, decoded.word),
      decoded,
    };
  }

  /**
   * Adds the word at an address if it has ever run, even if it is not hot. Leaving a rare path out
   * would call for compiling again later.
   */
  private visit(address: number): void {
    const decoded = this.code.peek(address);
    if (!decoded || decoded.heat === 0 || this.candidates.has(address)) return;
    const operation = this.operationAt(address, decoded);
    if (!operation) return;
    const transfer = transferAt(operation.instruction, operation.site);
    if (!transfer)
      return void this.candidates.set(address, {
        operation,
        terminator: undefined,
        next: [address + 4],
      });

    // Behind an MMU, the next page may be mapped elsewhere by the time that the slot runs.
    if (this.delaySlots && !this.machine.mmu.isFlat && (address + 4) % PAGE_SIZE === 0) return;
    const delaySlot = this.delaySlots
      ? this.operationAt(address + 4, this.code.at(address + 4))
      : undefined;
    if (this.delaySlots && (!delaySlot || jumpOf(delaySlot.instruction))) return;
    const targets =
      transfer.target === undefined
        ? [...this.jumpTargets.get(decoded)].slice(0, MOST_KNOWN_TARGETS)
        : [transfer.target];
    const after = transfer.conditional ? [address + (delaySlot ? 8 : 4)] : [];
    this.candidates.set(address, {
      operation,
      terminator: { operation, transfer, delaySlot },
      next: [...after, ...targets],
    });
  }

  private blockAt(start: number, leaders: ReadonlySet<number>): BasicBlock {
    const block: BasicBlock = {
      start,
      operations: [],
      terminator: undefined,
      end: start,
      successors: [],
    };
    for (
      let next = this.candidates.get(start);
      next;
      next = leaders.has(block.end) ? undefined : this.candidates.get(block.end)
    ) {
      block.end += next.terminator?.delaySlot ? 8 : 4;
      block.terminator = next.terminator;
      if (next.terminator) break;
      block.operations.push(next.operation);
    }
    return block;
  }
}

export function operationsOf({ operations, terminator }: BasicBlock): Operation[] {
  return terminator
    ? [...operations, terminator.operation, ...(terminator.delaySlot ? [terminator.delaySlot] : [])]
    : operations;
}

export function lengthOf({ start, end }: BasicBlock): number {
  return (end - start) / 4;
}
