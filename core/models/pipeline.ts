/**
 * The five-stage pipeline. An instruction's timing depends only on those before it, so each is
 * timed in one go as it runs, and nothing is simulated cycle by cycle.
 */
import { RegisterId } from '../isa/register-use';
import type { ModelSettings } from '../options/models';
import { type StallCause, Unit, type UnitNumber } from './results';
import type { Shape } from './shape';
import { createPassage, createRedirect, type Passage, type Redirect } from './stage-times';

/** How many of the latest instructions are kept for the chart. */
export const PASSAGES_KEPT = 128;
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
  passages: Passage[];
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
    passages: Array.from({ length: PASSAGES_KEPT }, createPassage),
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
    return this.state.entered === 0 ? 0 : this.passage(1).writeBack;
  }

  /** The cycle in which the next instruction will be fetched. */
  get nextFetch(): number {
    return Math.max(this.passage(1).decode, this.state.redirect.cycle);
  }

  /** How long the next fetch will wait for the memory port, if it hits in the cache. */
  get nextPortWait(): number {
    return this.waitForPort({ fetch: this.nextFetch, fetchMiss: 0 });
  }

  /**
   * The record of an earlier instruction: 1 is the latest, and 0 is the one to fill in for `enter`.
   */
  passage(back: number): Passage {
    const { passages, entered } = this.state;
    return passages[(entered - back) & (PASSAGES_KEPT - 1)] ?? createPassage();
  }

  /** Whether an instruction wants its operands in ID, a cycle sooner than EX does. */
  readsInDecode({ transfer }: Shape): boolean {
    return this.settings.branchStage === 'id' && (transfer === 'branch' || transfer === 'indirect');
  }

  /** Times `passage(0)`, whose address, misses and exception have been filled in. */
  enter(shape: Shape | undefined, outcome: Outcome): void {
    const { state } = this;
    const previous = this.passage(1);
    const passage = this.passage(0);
    passage.fetch = Math.max(previous.decode, state.redirect.cycle);
    passage.portWait = this.settings.sharedMemory ? this.waitForPort(passage) : 0;
    const fetched = passage.fetch + 1 + passage.fetchMiss + passage.portWait;
    passage.decode = Math.max(fetched, previous.execute);
    const decoded = Math.max(passage.decode + 1, previous.memory);
    passage.execute = decoded;
    if (shape) this.waitForOperands(passage, shape);
    passage.operandWait = passage.execute - decoded;
    passage.memory = Math.max(passage.execute + 1, previous.writeBack);
    passage.writeBack = passage.memory + 1 + passage.dataMiss;

    // The three objects change places, so that nothing is allocated or copied.
    const spare = passage.redirect;
    passage.redirect = state.redirect;
    state.redirect = state.laterRedirect;
    state.laterRedirect = spare;
    spare.cycle = 0;
    state.entered++;
    this.attributeStalls(passage, previous);
    if (passage.exception !== undefined || !shape) return this.flush(passage);
    state.completed++;
    this.recordResults(passage, shape);
    if (shape.transfer) this.transfer(passage, shape, outcome);
    if (outcome.usesMemory && this.settings.sharedMemory)
      state.portUses = [...state.portUses.slice(2), passage.memory, passage.writeBack];
  }

  /** Makes a register usable at once, as it is after a system call has written it. */
  markReady(id: number): void {
    this.state.readyAt[id] = 0;
  }

  /** A load or store has the port first, and the fetch takes the cycles that are left. */
  private waitForPort({ fetch, fetchMiss }: Pick<Passage, 'fetch' | 'fetchMiss'>): number {
    const { portUses } = this.state;
    let wait = 0;
    for (let index = 0; index < portUses.length; index += 2) {
      const start = Math.max(portUses[index] ?? 0, fetch);
      if (start <= fetch + fetchMiss + wait)
        wait += Math.max((portUses[index + 1] ?? 0) - start, 0);
    }
    return wait;
  }

  private unitOf({ unit }: Shape): PipelineState['integerUnit'] | undefined {
    if (unit === Unit.multiplier || unit === Unit.divider) return this.state.integerUnit;
    return unit === Unit.floatDivider ? this.state.floatDivider : undefined;
  }

  private waitForOperands(passage: Passage, shape: Shape): void {
    const { readyAt, completesAt, writerPc } = this.state;
    const earlier = Number(this.settings.forwarding && this.readsInDecode(shape));
    for (const id of shape.reads)
      stallUntil(passage, (readyAt[id] ?? 0) + earlier, id, writerPc[id]);
    const unit = this.unitOf(shape);
    if (unit) stallUntil(passage, unit.freeAt, -1, unit.pc);
    const latency = this.latencies[shape.unit];
    for (const id of shape.writes)
      stallUntil(passage, (completesAt[id] ?? 0) - latency + 1, id, writerPc[id]);
  }

  private recordResults(passage: Passage, shape: Shape): void {
    const { readyAt, completesAt, writerPc } = this.state;
    const latency = this.latencies[shape.unit];
    const computed = Math.max(passage.execute + latency, passage.memory);
    const forwarded = shape.unit === Unit.memory ? passage.writeBack : computed;
    // Without forwarding, ID reads a result in the second half of the cycle that writes it.
    const written = Math.max(passage.writeBack, computed + 1);
    for (const id of shape.writes) {
      readyAt[id] = this.settings.forwarding ? forwarded : written + 1;
      completesAt[id] = passage.execute + latency;
      writerPc[id] = passage.pc;
    }
    const unit = this.unitOf(shape);
    if (!unit) return;
    unit.freeAt = passage.execute + latency;
    unit.pc = passage.pc;
  }

  private transfer(passage: Passage, shape: Shape, { isTaken, wasPredictedTaken }: Outcome): void {
    const { branchStage } = this.settings;
    const { transfer, site } = shape;
    const isSlotSkipped = site.delaySlots && shape.isLikely && !isTaken;
    const isWrong = transfer !== 'branch' || isTaken !== wasPredictedTaken;
    if (!isWrong && !isSlotSkipped) return;
    const hasSlot = site.delaySlots && !isSlotSkipped && transfer !== 'exceptionReturn';
    const redirect = hasSlot ? this.state.laterRedirect : this.state.redirect;
    const isLate =
      isWrong && (transfer === 'branch' || transfer === 'indirect') && branchStage !== 'id';
    const late = branchStage === 'ex' ? passage.memory : passage.writeBack;
    redirect.cycle = isLate ? late : passage.execute;
    redirect.cause = transfer === 'branch' ? 'branch' : 'jump';
    redirect.pc = passage.pc;
    redirect.wrongPath =
      wasPredictedTaken && !isSlotSkipped ? shape.target : passage.pc + (hasSlot ? 8 : 4);
  }

  /** An exception is taken in MEM, and the handler is fetched in the cycle after. */
  private flush(passage: Passage): void {
    const { redirect } = this.state;
    this.recordStall('exception', passage.pc, 1);
    redirect.cycle = passage.writeBack;
    redirect.cause = 'exception';
    redirect.pc = passage.pc;
    redirect.wrongPath = passage.pc + 4;
  }

  /**
   * Attributes each cycle in which WB was empty to a cause. A stall that overlaps another is
   * counted once.
   */
  private attributeStalls(passage: Passage, previous: Passage): void {
    const { pc, redirect } = passage;
    let left = passage.writeBack - previous.writeBack - 1;
    if (left === 0) return;
    left -= this.recordStall('dcache', pc, passage.dataMiss);
    left -= this.recordStall(
      passage.awaited < 0 ? 'unit' : 'data',
      pc,
      Math.min(left, passage.operandWait),
    );
    left -= this.recordStall('icache', pc, Math.min(left, passage.fetchMiss));
    left -= this.recordStall('port', pc, Math.min(left, passage.portWait));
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
function stallUntil(passage: Passage, until: number, awaited: number, awaitedPc = 0): void {
  if (until <= passage.execute) return;
  passage.execute = until;
  passage.awaited = awaited;
  passage.awaitedPc = awaitedPc;
}
