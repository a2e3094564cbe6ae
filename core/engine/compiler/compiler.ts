import { PAGE_BITS, PAGE_SIZE, Scratch, Slot } from '../../machine/arena';
import type { Machine } from '../../machine/machine';
import type { CachedWord, CodeCache, CodeListener, CodePage } from '../code-cache';
import { SideTable } from '../decoded';
import { type Entry, type RegionFunction, wantsEntry } from '../entry';
import { type BasicBlock, BlockFinder } from './basic-blocks';
import { canCompileWasm, hasTailCalls } from './features';
import { link, unlink } from './links';
import { RegionPlan } from './region-plan';
import { type Exit, RegionWriter } from './region-writer';
import { InstructionTraits } from './traits';

/** The hot code of one page, as a WebAssembly function. */
interface Region {
  run: RegionFunction;
  exits: Exit[];
  /** The words that were compiled. A change to any of them invalidates the region. */
  contents: Set<CachedWord>;
  entries: CachedWord[];
}

/** The lower bits of an exit's number, which are its index in its region. */
const EXIT_BITS = 14;

/** Code is compiled a page at a time, which bounds how long compiling can take. */
interface CompilationUnit {
  /**
   * The unit's index in the table of functions, which is also the upper bits of its exits' numbers.
   */
  index: number;
  start: number;
  region: Region | undefined;
  /** Whether compiling again would cover code that is now being interpreted. */
  isStale: boolean;
  /** How many of the unit's instructions have been interpreted since the count was `since`. */
  interpreted: number;
  since: number;
}

/**
 * Decides when compiling pays. Compiling an instruction costs as much as some 500 runs of it in the
 * interpreter.
 */
interface Policy {
  /** A word is sampled each time that its heat reaches a multiple of this power of 2. */
  samplePeriod: number;
  /** A word is hot once it has been interpreted this often. */
  minHeat: number;
  /** A unit is compiled after this many of its instructions have been interpreted. */
  workPerUnit: number;
  /** Each instruction that must be compiled again adds this much to `workPerUnit`. */
  workPerInstruction: number;
  /** Nothing is compiled before this count, since the first compilation is by far the slowest. */
  firstCount: number;
}

const POLICIES = {
  compiler: {
    samplePeriod: 256,
    minHeat: 24,
    workPerUnit: 8192,
    workPerInstruction: 100,
    firstCount: 150_000,
  },
  eager: { samplePeriod: 1, minHeat: 1, workPerUnit: 1, workPerInstruction: 1, firstCount: 0 },
} satisfies Record<string, Policy>;

/** A unit is not compiled if it interprets less than this share of all instructions. */
const NEGLIGIBLE_SHARE = 1 / 4000;
/** What leaving a region and coming back costs, in interpreted instructions. */
const EXIT_COST = 4;

/** Decides what to compile and when, runs it, and drops it when its code changes. */
export class Compiler implements CodeListener {
  readonly sampleMask: number;
  /** Whether the last run ended at an instruction that it left to the interpreter. */
  bailedOut = false;
  private readonly policy: Policy;
  private readonly units = new Map<CodePage, CompilationUnit>();
  private readonly unitsByIndex: CompilationUnit[] = [];
  /** Where each jump through a register has gone. */
  private readonly jumpTargets = new SideTable(() => new Set<number>());
  /** The hot words that a compilation had to leave out, so that another would not help. */
  private readonly leftOut = new WeakSet<CachedWord>();
  private readonly traits = new InstructionTraits();
  private readonly table = new WebAssembly.Table({ element: 'anyfunc', initial: 16 });
  private missedJumps = 0;
  private isAllowed: boolean | undefined;
  private usesTailCalls: boolean | undefined;

  constructor(
    private readonly machine: Machine,
    private readonly code: CodeCache,
    private readonly memory: WebAssembly.Memory,
    eagerness: keyof typeof POLICIES,
  ) {
    this.policy = POLICIES[eagerness];
    this.sampleMask = this.policy.samplePeriod - 1;
    unlink(machine.arena, 0);
    code.listener = this;
  }

  /** Notes where an interpreted jump through a register has gone. */
  noteIndirectJump(pc: number, target: number): void {
    const decoded = this.code.at(pc);
    if (decoded) this.jumpTargets.get(decoded).add(target >>> 0);
  }

  /** Runs from an entry, and returns how many instructions that was. */
  run({ run, number }: Entry, budget: number): number {
    const { words } = this.machine.arena;
    words[Scratch.keptFloor] = Math.max(
      (words[Scratch.callFloor] ?? 0) - (words[Slot.droppedCalls] ?? 0),
      0,
    );
    const taken = run(number, budget);
    const exit =
      this.unitsByIndex[taken >> EXIT_BITS]?.region?.exits[taken & ((1 << EXIT_BITS) - 1)];
    if (!exit) throw new Error('Compiled code left by an exit that it does not have.');
    const { pc, pending, jump } = exit;
    words[Slot.pc] = pc ?? words[Scratch.exitTarget] ?? 0;
    if (pending) {
      words[Slot.pendingTransfer] = pending.kind;
      words[Slot.pendingTarget] = pending.target ?? words[Scratch.exitTarget] ?? 0;
    }
    const done = budget - (words[Scratch.budgetLeft] ?? 0) - exit.refund;
    this.bailedOut = exit.refund > 0;
    if (jump) words[Scratch.lastJump] = jump.address;
    if (jump && pc === undefined && (++this.missedJumps & (this.sampleMask >> 3)) === 0) {
      this.sampleMissedJump(jump);
    }
    return done;
  }

  /** Called each time that a word has been interpreted another `samplePeriod` times. */
  sample(decoded: CachedWord): void {
    const unit = this.unitAt(decoded.address);
    if (!unit) return;
    unit.isStale ||=
      this.isMissing(decoded, unit.region) &&
      !this.leftOut.has(decoded) &&
      this.isCompilable(decoded);
    this.addWork(unit, this.policy.samplePeriod);
  }

  changed(page: CodePage, decoded: CachedWord): void {
    this.leftOut.delete(decoded);
    // A delay slot belongs to its jump's region, which may be that of the page before.
    for (const holder of [page, this.code.pageAt(page.start - 4)]) {
      const unit = holder && this.units.get(holder);
      if (unit?.region?.contents.has(decoded)) this.invalidate(unit);
    }
  }

  mapped(page: CodePage, isMapped: boolean): void {
    const unit = this.units.get(page);
    if (unit) this.link(unit, isMapped);
  }

  /** Records a target of a jump through a register that the compiled code did not know. */
  private sampleMissedJump(decoded: CachedWord): void {
    const { address } = decoded;
    const unit = this.unitAt(address);
    const { pc } = this.machine;
    if (!unit) return;
    const targets = this.jumpTargets.get(decoded);
    if (!targets.has(pc)) {
      targets.add(pc);
      unit.isStale ||= pc >>> PAGE_BITS === address >>> PAGE_BITS;
    }
    this.addWork(unit, EXIT_COST * ((this.sampleMask >> 3) + 1));
  }

  private unitAt(address: number): CompilationUnit | undefined {
    const page = this.code.pageAt(address);
    if (!page) return undefined;
    let unit = this.units.get(page);
    if (!unit) {
      unit = {
        index: this.units.size,
        start: page.start,
        region: undefined,
        isStale: false,
        interpreted: 0,
        since: this.machine.count,
      };
      this.units.set(page, unit);
      this.unitsByIndex.push(unit);
    }
    return unit;
  }

  /** Counts interpreted work against a unit, and compiles the unit once that would pay. */
  private addWork(unit: CompilationUnit, work: number): void {
    const { workPerUnit, workPerInstruction, firstCount } = this.policy;
    const { count } = this.machine;
    unit.interpreted += work;
    const threshold = workPerUnit + workPerInstruction * (unit.region?.contents.size ?? 0);
    if (unit.interpreted < threshold || count < firstCount) return;
    const isWorthwhile = unit.interpreted >= (count - unit.since) * NEGLIGIBLE_SHARE;
    if (unit.isStale && isWorthwhile && (this.isAllowed ??= canCompileWasm())) this.compile(unit);
    unit.interpreted = 0;
    unit.since = count;
  }

  private isCompilable({ instruction, isInstrumented, coprocessor }: CachedWord): boolean {
    return (
      !isInstrumented &&
      coprocessor !== 0 &&
      instruction !== undefined &&
      this.traits.of(instruction).isCompilable
    );
  }

  /** Whether the region lacks the word, or lacks the entry that is wanted there. */
  private isMissing(decoded: CachedWord, region: Region | undefined): boolean {
    return !region?.contents.has(decoded) || (wantsEntry(decoded) && !decoded.entry);
  }

  private compile(unit: CompilationUnit): void {
    const { machine, code, policy } = this;
    const range = { start: unit.start, end: unit.start + PAGE_SIZE };
    const finder = new BlockFinder(machine, code, this.jumpTargets, policy.minHeat, (decoded) =>
      this.isCompilable(decoded),
    );
    const firstOf = ({ operations, terminator }: BasicBlock): CachedWord | undefined =>
      (operations[0] ?? terminator?.operation)?.decoded;
    const plan = new RegionPlan([...finder.find(range).values()], (block) => {
      const first = firstOf(block);
      return first !== undefined && wantsEntry(first);
    });
    const writer = new RegionWriter(
      plan,
      this.traits,
      unit.index << EXIT_BITS,
      machine.calls.layout,
    );
    const bytes = writer.write((this.usesTailCalls ??= hasTailCalls()));
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes), {
      e: { m: this.memory, t: this.table },
    });

    this.invalidate(unit);
    if (unit.index >= this.table.length) this.table.grow(2 * unit.index + 1 - this.table.length);
    this.table.set(unit.index, exports.f);
    const region: Region = {
      run: exports.f as RegionFunction,
      exits: writer.exits,
      contents: new Set(plan.operations.map(({ decoded }) => decoded)),
      entries: [],
    };
    for (const block of plan.entries) {
      const decoded = firstOf(block);
      if (!decoded) continue;
      const number = plan.numbers.get(block) ?? 0;
      decoded.entry = { run: region.run, number, minBudget: plan.minBudget(block) };
      region.entries.push(decoded);
    }
    // Hot words that were left out, such as a jump with a system call in its delay slot, must not
    // cause another compilation.
    for (let address = range.start; address < range.end; address += 4) {
      const decoded = code.peek(address);
      if (!decoded || decoded.heat < policy.minHeat) continue;
      if (this.isMissing(decoded, region)) this.leftOut.add(decoded);
      else this.leftOut.delete(decoded);
    }
    unit.region = region;
    unit.isStale = false;
    this.link(unit, true);
  }

  /** Lets other regions jump straight to a unit's entries, or stops them from doing so. */
  private link({ index, region }: CompilationUnit, isLinked: boolean): void {
    const { arena } = this.machine;
    for (const { address, entry } of region?.entries ?? []) {
      if (isLinked && entry)
        link(arena, address, { function: index, entry: entry.number, minBudget: entry.minBudget });
      else unlink(arena, address);
    }
  }

  private invalidate(unit: CompilationUnit): void {
    this.link(unit, false);
    for (const decoded of unit.region?.entries ?? []) decoded.entry = undefined;
    unit.region = undefined;
  }
}
