/** Finds the basic blocks of the hot code in a stretch of addresses. */
import { jumpOf, type Transfer, transferAt } from '../../isa/control-flow';
import type { Site } from '../../isa/evaluation';
import type { Instruction } from '../../isa/instruction';
import { PAGE_SIZE } from '../../machine/arena';
import type { Machine } from '../../machine/machine';
import type { AddressRange } from '../../options/memory-maps';
import type { CachedWord, CodeCache } from '../code-cache';
import type { SideTable } from '../decoded';
import type { WordProfile } from './profile';

/** One instruction of a block. */
export interface Step {
  instruction: Instruction;
  site: Site;
  decoded: CachedWord;
}

export interface Block {
  start: number;
  steps: Step[];
  /** The branch or jump that ends it, if one does. */
  ending: { step: Step; transfer: Transfer; slot: Step | undefined } | undefined;
  /** The address after it. */
  end: number;
  /** The blocks that it can go to directly. */
  successors: Block[];
}

/** A jump through a register is compared with at most this many of its past targets. */
const MOST_KNOWN_TARGETS = 64;

interface Found {
  step: Step;
  ending: Block['ending'];
  /** Where it may go next, whether or not that is hot. */
  next: number[];
}

export class BlockFinder {
  private readonly found = new Map<number, Found>();
  private readonly delaySlots: boolean;

  constructor(
    private readonly machine: Machine,
    private readonly code: CodeCache,
    private readonly profiles: SideTable<WordProfile>,
    private readonly minHeat: number,
    private readonly isCompilable: (decoded: CachedWord) => boolean,
  ) {
    this.delaySlots = machine.program.options.delaySlots;
  }

  /** Returns the blocks by their start addresses. */
  find({ start, end }: AddressRange): Map<number, Block> {
    const { found } = this;
    for (let address = start; address < end; address += 4) {
      const isHot = (this.code.peek(address)?.heat ?? 0) >= this.minHeat;
      if (isHot && !this.isSlotOnly(address)) this.visit(address);
    }
    // A map's iterator also yields what is added meanwhile.
    for (const { next, ending, step } of found.values()) {
      const returnsTo =
        ending?.transfer.kind === 'call' ? [step.site.address + (ending.slot ? 8 : 4)] : [];
      for (const address of [...next, ...returnsTo])
        if (address >= start && address < end) this.visit(address);
    }

    const leaders = new Set<number>();
    for (const [address, { step, ending, next }] of found) {
      const before = found.get(address - 4);
      if (!before || before.ending || this.profiles.get(step.decoded).wantsEntry)
        leaders.add(address);
      for (const target of ending ? next : []) if (found.has(target)) leaders.add(target);
    }
    const blocks = new Map([...leaders].map((leader) => [leader, this.blockAt(leader, leaders)]));
    for (const block of blocks.values()) {
      const next = found.get(block.ending?.step.site.address ?? block.end - 4)?.next ?? [];
      block.successors = [...new Set(next)].flatMap((address) => blocks.get(address) ?? []);
    }
    return blocks;
  }

  /** A delay slot is compiled with its jump, and by itself only if something else leads to it. */
  private isSlotOnly(address: number): boolean {
    return this.delaySlots && this.found.get(address - 4)?.ending !== undefined;
  }

  private stepAt(address: number, decoded: CachedWord | undefined): Step | undefined {
    if (!decoded?.instruction || !this.isCompilable(decoded)) return undefined;
    return {
      instruction: decoded.instruction,
      site: this.machine.siteAt(address, decoded.word),
      decoded,
    };
  }

  /** Rare paths count too if they have ever run, or each would call for compiling again later. */
  private visit(address: number): void {
    const decoded = this.code.peek(address);
    if (!decoded || decoded.heat === 0 || this.found.has(address)) return;
    const step = this.stepAt(address, decoded);
    if (!step) return;
    const transfer = transferAt(step.instruction, step.site);
    if (!transfer)
      return void this.found.set(address, { step, ending: undefined, next: [address + 4] });

    // Behind an MMU, the next page may be mapped elsewhere by the time that the slot runs.
    if (this.delaySlots && !this.machine.mmu.isFlat && (address + 4) % PAGE_SIZE === 0) return;
    const slot = this.delaySlots ? this.stepAt(address + 4, this.code.at(address + 4)) : undefined;
    if (this.delaySlots && (!slot || jumpOf(slot.instruction))) return;
    const targets =
      transfer.target === undefined
        ? [...(this.profiles.get(decoded).targets ?? [])].slice(0, MOST_KNOWN_TARGETS)
        : [transfer.target];
    const after = transfer.conditional ? [address + (slot ? 8 : 4)] : [];
    this.found.set(address, {
      step,
      ending: { step, transfer, slot },
      next: [...after, ...targets],
    });
  }

  private blockAt(start: number, leaders: ReadonlySet<number>): Block {
    const block: Block = { start, steps: [], ending: undefined, end: start, successors: [] };
    for (
      let next = this.found.get(start);
      next;
      next = leaders.has(block.end) ? undefined : this.found.get(block.end)
    ) {
      block.end += next.ending?.slot ? 8 : 4;
      block.ending = next.ending;
      if (next.ending) break;
      block.steps.push(next.step);
    }
    return block;
  }
}

export function allSteps({ steps, ending }: Block): Step[] {
  return ending ? [...steps, ending.step, ...(ending.slot ? [ending.slot] : [])] : steps;
}

export function lengthOf({ start, end }: Block): number {
  return (end - start) / 4;
}
