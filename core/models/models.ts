import { type Decoded, SideTable } from '../engine/decoded';
import type { Observer } from '../engine/observer';
import { evaluate } from '../isa/evaluation';
import { V0 } from '../isa/registers';
import { PAGE_BITS, Slot } from '../machine/arena';
import { exceptionOf, type Fault } from '../machine/fault';
import type { Machine } from '../machine/machine';
import { serviceWrites } from '../machine/services';
import { MODEL_DEFAULTS, type ModelSettings, parseCache } from '../options/models';
import { mergeOptions } from '../options/profiles';
import type { Options } from '../options/schema';
import { Cache } from './cache';
import { type Outcome, Pipeline } from './pipeline';
import { Predictor } from './predictor';
import { type Shape, shapeOf } from './shape';
import { Tallies, Tally } from './tallies';

const KSEG1_BITS = 0b101;

export interface ModelsSnapshot {
  seenUntil: number;
  states: unknown[];
}

/** Whether the options ask for any of the models. */
export function wantsModels({ pipeline, stats, icache, dcache, predictor }: Options): boolean {
  return pipeline === true || stats === true || (icache ?? dcache ?? predictor) !== undefined;
}

function cacheFrom(text: string | undefined): Cache | undefined {
  const settings = text === undefined ? undefined : parseCache(text);
  return settings && new Cache(settings);
}

/** Feeds each instruction to the pipeline, the caches, the predictor and the statistics. */
export class Models implements Observer {
  readonly settings: ModelSettings;
  readonly tallies = new Tallies();
  readonly pipeline: Pipeline;
  readonly predictor: Predictor;
  readonly icache: Cache | undefined;
  readonly dcache: Cache | undefined;
  /** The instruction count at which the models began. */
  since: number;
  /** Called after each instruction, so that a chart can hold more rows than the pipeline keeps. */
  onStep: (() => void) | undefined = undefined;
  private readonly shapes = new SideTable(
    ({ instruction, address, word }) =>
      instruction && shapeOf(instruction, this.machine.liveSite(address, word)),
  );
  private shape: Shape | undefined = undefined;
  private readonly outcome: Outcome = {
    isTaken: false,
    wasPredictedTaken: false,
    usesMemory: false,
  };
  private service = 0;

  constructor(
    readonly machine: Machine,
    options: Options,
    public seenUntil = 0,
  ) {
    this.since = seenUntil;
    this.settings = { ...MODEL_DEFAULTS, ...mergeOptions(options) };
    this.pipeline = new Pipeline(this.settings, (pc, cycles) =>
      this.tallies.add(pc, Tally.stalls, cycles),
    );
    this.predictor = new Predictor(this.settings);
    this.icache = cacheFrom(options.icache);
    this.dcache = cacheFrom(options.dcache);
  }

  before(decoded: Decoded): void {
    const { machine, outcome } = this;
    const shape = this.shapes.get(decoded);
    this.shape = shape;
    if (!shape) return;
    const passage = this.pipeline.passage(0);
    const { words } = machine.arena;
    for (let index = 0; index < shape.reads.length; index++)
      passage.operands[index] = words[shape.reads[index] ?? 0] ?? 0;
    const holds = !shape.condition || evaluate(shape.condition, shape.site) !== 0;
    outcome.isTaken = holds && shape.transfer !== undefined;
    outcome.usesMemory = holds && shape.size > 0;
    if (shape.size > 0)
      passage.address = ((words[shape.base] ?? 0) + (words[shape.index] ?? 0) + shape.offset) >>> 0;
    if (shape.isSystemCall) this.service = machine.register(V0);
  }

  after(): boolean {
    const { shape, machine, pipeline, outcome, tallies } = this;
    this.seenUntil = machine.count;
    if (!shape) return false;
    const { address: pc, word } = shape.site;
    const passage = pipeline.passage(0);
    const { words } = machine.arena;
    passage.pc = pc;
    passage.word = word;
    passage.exception = undefined;
    for (let index = 0; index < shape.writes.length; index++)
      passage.results[index] = words[shape.writes[index] ?? 0] ?? 0;
    tallies.addRun(pc, shape.classIndex);
    passage.fetchMiss = this.icache ? this.missPenalty(this.icache, pc, pc, false) : 0;
    passage.dataMiss = outcome.usesMemory ? this.dataMissPenalty(shape, passage.address) : 0;
    outcome.wasPredictedTaken = false;
    if (shape.transfer) this.noteTransfer(shape);
    pipeline.enter(shape, outcome);
    if (shape.isSystemCall) for (const id of serviceWrites(this.service)) pipeline.markReady(id);
    this.onStep?.();
    return false;
  }

  interrupted(fault: Fault, pc: number): void {
    const { machine, pipeline } = this;
    const passage = pipeline.passage(0);
    this.seenUntil = machine.count;
    passage.pc = pc;
    passage.word = machine.memory.fetch(pc);
    passage.exception = exceptionOf(fault, true);
    passage.fetchMiss = passage.dataMiss = 0;
    pipeline.enter(undefined, this.outcome);
    this.tallies.add(machine.pc, Tally.calls);
    this.onStep?.();
  }

  snapshot(): ModelsSnapshot {
    return {
      seenUntil: this.seenUntil,
      states: structuredClone(this.parts.map(({ state }) => state)),
    };
  }

  restore({ seenUntil, states }: ModelsSnapshot): void {
    this.seenUntil = seenUntil;
    this.parts.forEach((part, index) => (part.state = structuredClone(states[index])));
  }

  private get parts(): { state: unknown }[] {
    const { tallies, pipeline, predictor, icache, dcache } = this;
    return [tallies, pipeline, predictor, icache, dcache].filter((part) => part !== undefined);
  }

  private noteTransfer({ site, transfer, target, isCall }: Shape): void {
    const { outcome, tallies, machine } = this;
    const { isTaken } = outcome;
    if (isTaken && isCall)
      tallies.add(machine.arena.get(site.delaySlots ? Slot.pendingTarget : Slot.pc), Tally.calls);
    if (transfer !== 'branch') return;
    outcome.wasPredictedTaken = this.predictor.predict(site.address, target, isTaken);
    if (isTaken) tallies.add(site.address, Tally.taken);
    if (isTaken !== outcome.wasPredictedTaken) tallies.add(site.address, Tally.mispredicted);
  }

  private dataMissPenalty({ site, size, isStore }: Shape, address: number): number {
    const { dcache } = this;
    if (!dcache) return 0;
    const first = this.missPenalty(dcache, site.address, address, isStore);
    const spansTwo = (address % dcache.settings.blockSize) + size > dcache.settings.blockSize;
    return first + (spansTwo ? this.missPenalty(dcache, site.address, address + 4, isStore) : 0);
  }

  /** Accesses a cache, and returns the cycles lost. Devices and kseg1 are uncached. */
  private missPenalty(cache: Cache, pc: number, address: number, isStore: boolean): number {
    const { mmu, bus, program } = this.machine;
    const physical = mmu.isFlat ? address : mmu.peek(address);
    if (program.options.mmu === 'tlb' && address >>> 29 === KSEG1_BITS) return 0;
    if (physical >>> PAGE_BITS === bus.page && bus.portAt(physical)) return 0;
    const waits = cache.access(physical, isStore);
    if (cache.state.last.outcome !== 'hit') this.tallies.add(pc, Tally.misses);
    return waits ? this.settings.missPenalty : 0;
  }
}
