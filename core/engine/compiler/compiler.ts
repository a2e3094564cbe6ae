import { PAGE_BITS, PAGE_SIZE, Scratch, Slot } from '../../machine/arena';
import type { Machine } from '../../machine/machine';
import type { CachedWord, CodeCache, CodeListener, CodePage } from '../code-cache';
import { SideTable } from '../decoded';
import { type Block, BlockFinder } from './blocks';
import { hasTailCalls } from './features';
import { link, unlink } from './links';
import { type Entry, type RegionFunction, WordProfile } from './profile';
import { RegionPlan } from './region-plan';
import { type Exit, RegionWriter } from './region-writer';
import { InstructionTraits } from './traits';

interface Region {
  run: RegionFunction;
  exits: Exit[];
  /** Everything that was compiled into it. A change to any of them ends it. */
  contents: Set<CachedWord>;
  entries: CachedWord[];
}

const EXIT_BITS = 14;

/** Code is compiled a page at a time, which bounds how long compiling can take. */
interface Chunk {
  /** Its place in the table of functions, and the upper bits of its exits' numbers. */
  index: number;
  start: number;
  region: Region | undefined;
  /** Whether compiling again would take work from the interpreter. */
  isStale: boolean;
  /** How many of its instructions have been interpreted since the machine's count was `since`. */
  interpreted: number;
  since: number;
}

/** When compiling pays. Compiling an instruction costs as much as interpreting it some 500 times. */
interface Policy {
  /** An instruction reports each time that its heat reaches a multiple of this power of 2. */
  samplePeriod: number;
  minHeat: number;
  /** How much interpreting it takes to earn a chunk's compiling, and each instruction's again. */
  workPerChunk: number;
  workPerInstruction: number;
  /** The first time also warms up the compiler itself. */
  firstCount: number;
}

const POLICIES = {
  compiler: {
    samplePeriod: 256,
    minHeat: 24,
    workPerChunk: 8192,
    workPerInstruction: 100,
    firstCount: 150_000,
  },
  eager: { samplePeriod: 1, minHeat: 1, workPerChunk: 1, workPerInstruction: 1, firstCount: 0 },
} satisfies Record<string, Policy>;

/** Interpreting less than this share of all instructions is not worth ending. */
const NEGLIGIBLE_SHARE = 1 / 4000;
/** What leaving a region and coming back costs, in interpreted instructions. */
const EXIT_COST = 4;

/** Decides what to compile and when, runs it, and drops it when its code changes. */
export class Compiler implements CodeListener {
  readonly sampleMask: number;
  /** Whether the last run ended at an instruction that it could not do. */
  bailedOut = false;
  private readonly policy: Policy;
  private readonly chunks = new Map<CodePage, Chunk>();
  private readonly chunksByIndex: Chunk[] = [];
  private readonly profiles = new SideTable(() => new WordProfile());
  private readonly traits = new InstructionTraits();
  private readonly table = new WebAssembly.Table({ element: 'anyfunc', initial: 16 });
  private missedJumps = 0;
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

  entryAt(decoded: CachedWord): Entry | undefined {
    return this.profiles.get(decoded).entry;
  }

  /** Notes that the interpreter has been handed this word. The weight is an `Arrival`. */
  noteArrival(decoded: CachedWord, weight: number): void {
    this.profiles.get(decoded).addArrival(weight);
  }

  /** Notes where an interpreted jump through a register has gone. */
  noteIndirectJump(pc: number, target: number): void {
    const decoded = this.code.at(pc);
    if (decoded) this.profiles.get(decoded).addTarget(target >>> 0);
  }

  /** Runs from an entry, and returns how many instructions that was. */
  run({ run, number }: Entry, budget: number): number {
    const { words } = this.machine.arena;
    words[Scratch.keptFloor] = Math.max(
      (words[Scratch.callFloor] ?? 0) - (words[Slot.forgottenCalls] ?? 0),
      0,
    );
    const taken = run(number, budget);
    const exit =
      this.chunksByIndex[taken >> EXIT_BITS]?.region?.exits[taken & ((1 << EXIT_BITS) - 1)];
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

  /** Hears of an instruction that has been interpreted another `samplePeriod` times. */
  sample(decoded: CachedWord): void {
    const chunk = this.chunkAt(decoded.address);
    if (!chunk) return;
    chunk.isStale ||=
      this.isMissing(decoded, chunk.region) &&
      !this.profiles.get(decoded).isLeftOut &&
      this.isCompilable(decoded);
    this.charge(chunk, this.policy.samplePeriod);
  }

  changed(page: CodePage, decoded: CachedWord): void {
    this.profiles.get(decoded).isLeftOut = false;
    // A delay slot belongs to its jump's region, which may be that of the page before.
    for (const holder of [page, this.code.pageAt(page.start - 4)]) {
      const chunk = holder && this.chunks.get(holder);
      if (chunk?.region?.contents.has(decoded)) this.retire(chunk);
    }
  }

  mapped(page: CodePage, isMapped: boolean): void {
    const chunk = this.chunks.get(page);
    if (chunk) this.link(chunk, isMapped);
  }

  /** Teaches a jump through a register about a target that its compiled code did not know. */
  private sampleMissedJump(decoded: CachedWord): void {
    const { address } = decoded;
    const chunk = this.chunkAt(address);
    const { pc } = this.machine;
    if (!chunk) return;
    const profile = this.profiles.get(decoded);
    if (!profile.targets?.has(pc)) {
      profile.addTarget(pc);
      chunk.isStale ||= pc >>> PAGE_BITS === address >>> PAGE_BITS;
    }
    this.charge(chunk, EXIT_COST * ((this.sampleMask >> 3) + 1));
  }

  private chunkAt(address: number): Chunk | undefined {
    const page = this.code.pageAt(address);
    if (!page) return undefined;
    let chunk = this.chunks.get(page);
    if (!chunk) {
      chunk = {
        index: this.chunks.size,
        start: page.start,
        region: undefined,
        isStale: false,
        interpreted: 0,
        since: this.machine.count,
      };
      this.chunks.set(page, chunk);
      this.chunksByIndex.push(chunk);
    }
    return chunk;
  }

  private charge(chunk: Chunk, work: number): void {
    const { workPerChunk, workPerInstruction, firstCount } = this.policy;
    const { count } = this.machine;
    chunk.interpreted += work;
    const price = workPerChunk + workPerInstruction * (chunk.region?.contents.size ?? 0);
    if (chunk.interpreted < price || count < firstCount) return;
    const isWorthwhile = chunk.interpreted >= (count - chunk.since) * NEGLIGIBLE_SHARE;
    if (chunk.isStale && isWorthwhile) this.compile(chunk);
    chunk.interpreted = 0;
    chunk.since = count;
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
    const { wantsEntry, entry } = this.profiles.get(decoded);
    return !region?.contents.has(decoded) || (wantsEntry && !entry);
  }

  private setEntry(decoded: CachedWord, entry: Entry | undefined): void {
    this.profiles.get(decoded).entry = entry;
    decoded.isEntry = entry !== undefined;
  }

  private compile(chunk: Chunk): void {
    const { machine, code, policy } = this;
    const range = { start: chunk.start, end: chunk.start + PAGE_SIZE };
    const finder = new BlockFinder(machine, code, this.profiles, policy.minHeat, (decoded) =>
      this.isCompilable(decoded),
    );
    const firstOf = ({ steps, ending }: Block): CachedWord | undefined =>
      (steps[0] ?? ending?.step)?.decoded;
    const plan = new RegionPlan([...finder.find(range).values()], (block) => {
      const first = firstOf(block);
      return first !== undefined && this.profiles.get(first).wantsEntry;
    });
    const writer = new RegionWriter(plan, this.traits, chunk.index << EXIT_BITS);
    const bytes = writer.write((this.usesTailCalls ??= hasTailCalls()));
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes), {
      e: { m: this.memory, t: this.table },
    });

    this.retire(chunk);
    if (chunk.index >= this.table.length) this.table.grow(2 * chunk.index + 1 - this.table.length);
    this.table.set(chunk.index, exports.f);
    const region: Region = {
      run: exports.f as RegionFunction,
      exits: writer.exits,
      contents: new Set(plan.steps.map(({ decoded }) => decoded)),
      entries: [],
    };
    for (const block of plan.entries) {
      const decoded = firstOf(block);
      if (!decoded) continue;
      const number = plan.numbers.get(block) ?? 0;
      this.setEntry(decoded, { run: region.run, number, minBudget: plan.minBudget(block) });
      region.entries.push(decoded);
    }
    // What could not be had this time, such as a jump with a system call in its slot, never can.
    for (let address = range.start; address < range.end; address += 4) {
      const decoded = code.peek(address);
      if (!decoded || decoded.heat < policy.minHeat) continue;
      this.profiles.get(decoded).isLeftOut = this.isMissing(decoded, region);
    }
    chunk.region = region;
    chunk.isStale = false;
    this.link(chunk, true);
  }

  /** Opens or closes the ways in which other regions come straight into a chunk's. */
  private link({ index, region }: Chunk, isOpen: boolean): void {
    const { arena } = this.machine;
    for (const decoded of region?.entries ?? []) {
      const { address } = decoded;
      const entry = this.entryAt(decoded);
      if (isOpen && entry)
        link(arena, address, { function: index, entry: entry.number, minBudget: entry.minBudget });
      else unlink(arena, address);
    }
  }

  private retire(chunk: Chunk): void {
    this.link(chunk, false);
    for (const decoded of chunk.region?.entries ?? []) this.setEntry(decoded, undefined);
    chunk.region = undefined;
  }
}
