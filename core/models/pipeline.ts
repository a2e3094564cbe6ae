/**
 * The five-stage pipeline. An instruction's timing depends only on those before it, so each is
 * timed in one go as it runs, and nothing is simulated cycle by cycle.
 */
import { RegisterId } from '../isa/register-use';
import type { ModelSettings } from '../options/models';
import { type StallCause, Unit, type UnitNumber } from './results';
import { createRedirect, createStageTimes, type Redirect, type StageTimes } from './stage-times';
import type { TimingFacts } from './timing-facts';

/** How many of the latest instructions are kept for the chart. */
export const TIMES_KEPT = 128;
const REGISTERS = RegisterId.fcsr + 1;
/** At most this many loads and stores can still hold the memory port when a fetch wants it. */
const PORT_USES = 4;

/** What happened in one run of an instruction. */
export interface Outcome {
  isTaken: boolean;
  wasPredictedTaken: boolean;
  usesMemory: boolean;
}

export interface PipelineState {
  timings: StageTimes[];
  /** How many instructions have entered, and how many of them completed. */
  entered: number;
  completed: number;
  stalls: Record<StallCause, number>;
  /**
   * For each register: the first cycle in which EX can have its value, and its writer's address.
   */
  readyAt: Float64Array;
  writerPc: Float64Array;
  /**
   * For each register: the cycle in which its last write completes. A later write must not overtake
   * it.
   */
  completesAt: Float64Array;
  /** Multiplying and dividing share a unit, which like the FPU's divider does one thing at a time. */
  integerUnit: { freeAt: number; pc: number };
  floatDivider: { freeAt: number; pc: number };
  /** The starts and ends of the last accesses to memory, oldest first. */
  portUses: number[];
  /** What delays the fetch of the next instruction, and of the one after a delay slot. */
  redirect: Redirect;
  laterRedirect: Redirect;
}

export class Pipeline {
  state: PipelineState = {
    timings: Array.from({ length: TIMES_KEPT }, createStageTimes),
    entered: 0,
    completed: 0,
    stalls: { data: 0, branch: 0, jump: 0, unit: 0, port: 0, icache: 0, dcache: 0, exception: 0 },
    readyAt: new Float64Array(REGISTERS),
    writerPc: new Float64Array(REGISTERS),
    completesAt: new Float64Array(REGISTERS),
    integerUnit: { freeAt: 0, pc: 0 },
    floatDivider: { freeAt: 0, pc: 0 },
    portUses: new Array<number>(2 * PORT_USES).fill(0),
    redirect: createRedirect(),
    laterRedirect: createRedirect(),
  };
  readonly latencies: Record<UnitNumber, number>;

  /** `onStall` is told of all lost cycles, with the address of the instruction that caused them. */
  constructor(
    readonly settings: ModelSettings,
    private readonly onStall: (pc: number, cycles: number) => void,
  ) {
    this.latencies = {
      [Unit.alu]: 1,
      [Unit.memory]: 1,
      [Unit.multiplier]: settings.multiplyLatency,
      [Unit.divider]: settings.divideLatency,
      [Unit.fpu]: settings.floatLatency,
      [Unit.floatDivider]: settings.floatDivideLatency,
    };
  }

  get cycles(): number {
    return this.state.entered === 0 ? 0 : this.timesOf(1).writeBack;
  }

  /** The cycle in which the next instruction will be fetched. */
  get nextFetch(): number {
    return Math.max(this.timesOf(1).decode, this.state.redirect.cycle);
  }

  /** How long the next fetch will wait for the memory port, if it hits in the cache. */
  get nextPortWait(): number {
    return this.waitForPort({ fetch: this.nextFetch, fetchMiss: 0 });
  }

  /**
   * The record of an earlier instruction: 1 is the latest, and 0 is the one to fill in for `enter`.
   */
  timesOf(back: number): StageTimes {
    const { timings, entered } = this.state;
    return timings[(entered - back) & (TIMES_KEPT - 1)] ?? createStageTimes();
  }

  /** Whether an instruction wants its operands in ID, a cycle sooner than EX does. */
  readsInDecode({ transfer }: TimingFacts): boolean {
    return this.settings.branchStage === 'id' && (transfer === 'branch' || transfer === 'indirect');
  }

  /** Times `timesOf(0)`, whose address, misses and exception have been filled in. */
  enter(facts: TimingFacts | undefined, outcome: Outcome): void {
    const { state } = this;
    const previous = this.timesOf(1);
    const times = this.timesOf(0);
    times.fetch = Math.max(previous.decode, state.redirect.cycle);
    times.portWait = this.settings.sharedMemory ? this.waitForPort(times) : 0;
    const fetched = times.fetch + 1 + times.fetchMiss + times.portWait;
    times.decode = Math.max(fetched, previous.execute);
    const decoded = Math.max(times.decode + 1, previous.memory);
    times.execute = decoded;
    if (facts) this.waitForOperands(times, facts);
    times.operandWait = times.execute - decoded;
    times.memory = Math.max(times.execute + 1, previous.writeBack);
    times.writeBack = times.memory + 1 + times.dataMiss;

    // The three objects change places, so that nothing is allocated or copied.
    const spare = times.redirect;
    times.redirect = state.redirect;
    state.redirect = state.laterRedirect;
    state.laterRedirect = spare;
    spare.cycle = 0;
    state.entered++;
    this.attributeStalls(times, previous);
    if (times.exception !== undefined || !facts) return this.flush(times);
    state.completed++;
    this.recordResults(times, facts);
    if (facts.transfer) this.transfer(times, facts, outcome);
    if (outcome.usesMemory && this.settings.sharedMemory)
      state.portUses = [...state.portUses.slice(2), times.memory, times.writeBack];
  }

  /** Makes a register usable at once, as it is after a system call has written it. */
  markReady(id: number): void {
    this.state.readyAt[id] = 0;
  }

  /** A load or store has the port first, and the fetch takes the cycles that are left. */
  private waitForPort({ fetch, fetchMiss }: Pick<StageTimes, 'fetch' | 'fetchMiss'>): number {
    const { portUses } = this.state;
    let wait = 0;
    for (let index = 0; index < portUses.length; index += 2) {
      const start = Math.max(portUses[index] ?? 0, fetch);
      if (start <= fetch + fetchMiss + wait)
        wait += Math.max((portUses[index + 1] ?? 0) - start, 0);
    }
    return wait;
  }

  private unitOf({ unit }: TimingFacts): PipelineState['integerUnit'] | undefined {
    if (unit === Unit.multiplier || unit === Unit.divider) return this.state.integerUnit;
    return unit === Unit.floatDivider ? this.state.floatDivider : undefined;
  }

  private waitForOperands(times: StageTimes, facts: TimingFacts): void {
    const { readyAt, completesAt, writerPc } = this.state;
    const earlier = Number(this.settings.forwarding && this.readsInDecode(facts));
    for (const id of facts.reads) stallUntil(times, (readyAt[id] ?? 0) + earlier, id, writerPc[id]);
    const unit = this.unitOf(facts);
    if (unit) stallUntil(times, unit.freeAt, -1, unit.pc);
    const latency = this.latencies[facts.unit];
    for (const id of facts.writes)
      stallUntil(times, (completesAt[id] ?? 0) - latency + 1, id, writerPc[id]);
  }

  private recordResults(times: StageTimes, facts: TimingFacts): void {
    const { readyAt, completesAt, writerPc } = this.state;
    const latency = this.latencies[facts.unit];
    const computed = Math.max(times.execute + latency, times.memory);
    const forwarded = facts.unit === Unit.memory ? times.writeBack : computed;
    // Without forwarding, ID reads a result in the second half of the cycle that writes it.
    const written = Math.max(times.writeBack, computed + 1);
    for (const id of facts.writes) {
      readyAt[id] = this.settings.forwarding ? forwarded : written + 1;
      completesAt[id] = times.execute + latency;
      writerPc[id] = times.pc;
    }
    const unit = this.unitOf(facts);
    if (!unit) return;
    unit.freeAt = times.execute + latency;
    unit.pc = times.pc;
  }

  private transfer(
    times: StageTimes,
    facts: TimingFacts,
    { isTaken, wasPredictedTaken }: Outcome,
  ): void {
    const { branchStage } = this.settings;
    const { transfer, site } = facts;
    const isSlotSkipped = site.delaySlots && facts.isLikely && !isTaken;
    const isWrong = transfer !== 'branch' || isTaken !== wasPredictedTaken;
    if (!isWrong && !isSlotSkipped) return;
    const hasSlot = site.delaySlots && !isSlotSkipped && transfer !== 'exceptionReturn';
    const redirect = hasSlot ? this.state.laterRedirect : this.state.redirect;
    const isLate =
      isWrong && (transfer === 'branch' || transfer === 'indirect') && branchStage !== 'id';
    const late = branchStage === 'ex' ? times.memory : times.writeBack;
    redirect.cycle = isLate ? late : times.execute;
    redirect.cause = transfer === 'branch' ? 'branch' : 'jump';
    redirect.pc = times.pc;
    redirect.wrongPath =
      wasPredictedTaken && !isSlotSkipped ? facts.target : times.pc + (hasSlot ? 8 : 4);
  }

  /** An exception is taken in MEM, and the handler is fetched in the cycle after. */
  private flush(times: StageTimes): void {
    const { redirect } = this.state;
    this.recordStall('exception', times.pc, 1);
    redirect.cycle = times.writeBack;
    redirect.cause = 'exception';
    redirect.pc = times.pc;
    redirect.wrongPath = times.pc + 4;
  }

  /**
   * Attributes each cycle in which WB was empty to a cause. A stall that overlaps another is
   * counted once.
   */
  private attributeStalls(times: StageTimes, previous: StageTimes): void {
    const { pc, redirect } = times;
    let left = times.writeBack - previous.writeBack - 1;
    if (left === 0) return;
    left -= this.recordStall('dcache', pc, times.dataMiss);
    left -= this.recordStall(
      times.awaited < 0 ? 'unit' : 'data',
      pc,
      Math.min(left, times.operandWait),
    );
    left -= this.recordStall('icache', pc, Math.min(left, times.fetchMiss));
    left -= this.recordStall('port', pc, Math.min(left, times.portWait));
    this.recordStall(redirect.cause, redirect.pc, left);
  }

  private recordStall(cause: StallCause, pc: number, cycles: number): number {
    if (cycles === 0) return 0;
    this.state.stalls[cause] += cycles;
    this.onStall(pc, cycles);
    return cycles;
  }
}

/** Keeps an instruction out of EX until a cycle. */
function stallUntil(times: StageTimes, until: number, awaited: number, awaitedPc = 0): void {
  if (until <= times.execute) return;
  times.execute = until;
  times.awaited = awaited;
  times.awaitedPc = awaitedPc;
}
