import { Suspended } from '../base/host';
import { PAGE_BITS, PAGE_MASK, PAGE_SIZE, Scratch, Slot, StopRequest } from '../machine/arena';
import { CountNeeded } from '../machine/devices/bus';
import { type Fault, Faulted } from '../machine/fault';
import type { Machine } from '../machine/machine';
import { type CachedWord, CodeCache } from './code-cache';
import { Compiler } from './compiler/compiler';
import type { Decoded } from './decoded';
import { Arrival } from './entry';
import { ExecutorFactories } from './executor-factories';
import { Executors } from './executors';
import { executeWithLoadDelay } from './load-delay';
import type { Observer } from './observer';
import { Transfers } from './transfers';
import { type Watchpoint, Watchpoints } from './watchpoints';

/** Why a run stopped. */
export type Stop =
  | { reason: 'budget' }
  /** A system call is waiting for the host. */
  | { reason: 'waiting' }
  | { reason: 'breakpoint' }
  /**
   * The last instruction hit these watchpoints. `isObserved` means that the observer also asked to
   * stop.
   */
  | { reason: 'watchpoint'; watchpoints: Watchpoint[]; isObserved: boolean }
  /** The instruction that has just run was `sdbbp`. */
  | { reason: 'sdbbp' }
  /** The observer asked to stop after the last instruction. */
  | { reason: 'observer' }
  /** The program's exception handler has been entered for this fault, and has yet to run. */
  | { reason: 'handler'; fault: Fault }
  /** The call depth fell below the floor that the run was given. */
  | { reason: 'returned' }
  | { reason: 'exited'; exitCode: number }
  | { reason: 'fault'; fault: Fault };

export interface RunConditions {
  /** The first instruction count at which a breakpoint stops the run. */
  breakFrom?: number;
  ignoreWatchpoints?: boolean;
  /** The run stops when a return takes the call depth below this. */
  callFloor?: number;
  stopInHandler?: boolean;
  stopAtSdbbp?: boolean;
}

/** The largest budget of one run. Compiled code counts its budget in 32 bits. */
const LONGEST_RUN = 2 ** 30 - 1;

/** A word's heat wraps around here, so that V8 can always store it as a small integer. */
const HEAT_MASK = 2 ** 30 - 1;

/** Runs a machine in slices: by interpreting, and through compiled code where there is some. */
export class Engine {
  readonly code: CodeCache;
  /** How many of the instructions that it has run were in compiled code. */
  compiledCount = 0;
  observer: Observer | undefined = undefined;
  private readonly transfers: Transfers;
  private readonly watchpoints: Watchpoints;
  private readonly compiler: Compiler | undefined;
  private readonly loadDelay: boolean;
  private readonly sampleMask: number;
  private breakpoints: ReadonlySet<number> = new Set();

  constructor(
    readonly machine: Machine,
    factories = new ExecutorFactories(),
  ) {
    const { engine, loadDelay } = machine.program.options;
    this.loadDelay = loadDelay;
    const { wasmMemory } = machine.arena;
    this.transfers = new Transfers(machine, (pc, target) => {
      // What an observer sees is never compiled.
      const isObserved = this.observer && machine.count >= this.observer.seenUntil;
      if (!isObserved) this.compiler?.noteIndirectJump(pc, target);
    });
    this.watchpoints = new Watchpoints(machine);
    const executors = new Executors(machine, this.transfers, factories);
    this.code = new CodeCache(machine, executors, (decoded) => this.needsInstrumenting(decoded));
    const compiles = wasmMemory && engine !== 'interpreter' && !loadDelay;
    this.compiler = compiles ? new Compiler(machine, this.code, wasmMemory, engine) : undefined;
    this.sampleMask = this.compiler?.sampleMask ?? HEAT_MASK;
  }

  setBreakpoints(addresses: ReadonlySet<number>): void {
    this.breakpoints = addresses;
    this.code.updateInstrumentation();
  }

  setWatchpoints(watchpoints: readonly Watchpoint[]): void {
    this.watchpoints.set(watchpoints);
    this.code.updateInstrumentation();
  }

  /** Runs at most `budget` instructions. */
  run(budget: number, conditions: RunConditions = {}): Stop {
    const { machine } = this;
    const { maxSteps = Infinity } = machine.program.options;
    const limit = Math.min(machine.count + Math.min(budget, LONGEST_RUN), maxSteps);
    machine.arena.set(Scratch.callFloor, conditions.callFloor ?? 0);
    let stop: Stop | undefined;
    this.catchUp();
    do {
      machine.arena.stopRequest = StopRequest.none;
      if (this.watchpoints.hits.size > 0) this.watchpoints.hits.clear();
      try {
        stop = this.runToNextEvent(limit, conditions);
      } catch (error) {
        stop = this.recover(error, conditions);
      }
      this.catchUp();
    } while (!stop);
    if (stop.reason !== 'budget' || machine.count < maxSteps) return stop;
    return { reason: 'fault', fault: { code: 'step-limit' } };
  }

  private catchUp(): void {
    const { machine } = this;
    if (machine.exitCode === undefined) machine.scheduler.catchUp();
    if (!machine.mmu.hasChanged()) return;
    machine.pages.unmapAll();
    this.code.remap();
  }

  /**
   * Runs until an event is due or a stop is requested. Returns undefined if the run should go on.
   */
  private runToNextEvent(limit: number, conditions: RunConditions): Stop | undefined {
    const { machine } = this;
    const { breakFrom = 0, callFloor = 0 } = conditions;
    const from = machine.count;
    if (machine.exitCode === undefined) {
      if (from < limit) machine.scheduler.prepareToRun();
      const isAwake = !machine.interrupts.state.isAsleep;
      if (isAwake && this.advanceTo(Math.min(limit, machine.scheduler.nextEventCount), breakFrom))
        return { reason: 'breakpoint' };
    }
    const requests = machine.arena.stopRequest;
    const isObserved = (requests & StopRequest.observer) !== 0;
    if (requests & StopRequest.watchpoint && !conditions.ignoreWatchpoints)
      return { reason: 'watchpoint', watchpoints: [...this.watchpoints.hits], isObserved };
    if (isObserved) return { reason: 'observer' };
    if (machine.exitCode !== undefined) return { reason: 'exited', exitCode: machine.exitCode };
    if (requests & StopRequest.debugger && conditions.stopAtSdbbp) return { reason: 'sdbbp' };
    if (requests & StopRequest.returned && machine.calls.depth < callFloor)
      return { reason: 'returned' };
    const isBudgetSpent = requests === StopRequest.none && machine.count >= limit;
    return isBudgetSpent ? { reason: 'budget' } : undefined;
  }

  /** Handles what an instruction threw. Returns undefined if the run should go on. */
  private recover(error: unknown, { stopInHandler }: RunConditions): Stop | undefined {
    const { machine, observer } = this;
    const { pc } = machine;
    if (error instanceof Suspended) return { reason: 'waiting' };
    const decoded = error instanceof CountNeeded ? this.code.peek(pc) : undefined;
    if (decoded) {
      // The word reaches a device, so from now on it runs outside the inner loop.
      decoded.isSimple = false;
      return undefined;
    }
    if (!(error instanceof Faulted)) throw error;
    const fault = machine.handlerLoop(error.fault) ?? error.fault;
    if (!machine.takeException(fault)) return { reason: 'fault', fault };
    if (observer && machine.count > observer.seenUntil) observer.interrupted(fault, pc);
    return stopInHandler ? { reason: 'handler', fault } : undefined;
  }

  private needsInstrumenting(decoded: Decoded): boolean {
    const { address } = decoded;
    return (
      this.breakpoints.has(address) ||
      this.machine.interrupts.isTriggeredAt(address) ||
      this.watchpoints.mayWriteWatchedRegister(decoded)
    );
  }

  /** Says what must happen before an instrumented instruction may run, if anything. */
  private stopBefore(pc: number, breakFrom: number): 'breakpoint' | 'interrupt' | undefined {
    const { machine } = this;
    if (machine.interrupts.fireTriggers(pc >>> 0)) {
      machine.arena.requestStop(StopRequest.reschedule);
      return 'interrupt';
    }
    return machine.count >= breakFrom && this.breakpoints.has(pc >>> 0) ? 'breakpoint' : undefined;
  }

  /** Goes on until the count is `limit` or a stop is requested. Returns true at a breakpoint. */
  private advanceTo(limit: number, breakFrom: number): boolean {
    const { machine, observer } = this;
    const unobservedEnd = Math.min(limit, observer?.seenUntil ?? limit);
    if (this.advance(unobservedEnd - machine.count, breakFrom)) return true;
    return observer !== undefined && this.advanceObserved(observer, limit, breakFrom);
  }

  /** Interprets each instruction in view of the observer. Returns true at a breakpoint. */
  private advanceObserved(observer: Observer, limit: number, breakFrom: number): boolean {
    const { machine, code } = this;
    const { arena, progress } = machine;
    while (arena.stopRequest === StopRequest.none) {
      const pc = arena.get(Slot.pc);
      const decoded = code.at(pc);
      const hasBudget = progress.count < limit;
      if (!decoded && this.handleMissingCode(hasBudget)) continue;
      if (!decoded || !hasBudget) break;
      const stop = decoded.isInstrumented && this.stopBefore(pc, breakFrom);
      if (stop) return stop === 'breakpoint';
      observer.before(decoded, pc);
      if (decoded.isInstrumented) this.interpretInstrumented(decoded, pc);
      else this.interpret(decoded, pc);
      if (observer.after()) arena.requestStop(StopRequest.observer);
    }
    return false;
  }

  /** Runs with no observer, in compiled code where possible. Returns true at a breakpoint. */
  private advance(budget: number, breakFrom: number): boolean {
    const { machine, code, compiler } = this;
    const { arena } = machine;
    let arrival: number = Arrival.none;
    for (let left = budget | 0; arena.stopRequest === StopRequest.none;) {
      const pc = arena.get(Slot.pc);
      const decoded = code.at(pc);
      if (!decoded) {
        if (this.handleMissingCode(left > 0)) continue;
        return false;
      }
      if (left <= 0) return false;

      const { entry } = decoded;
      if (entry && compiler && left >= entry.minBudget && arena.get(Slot.pendingTransfer) === 0) {
        const done = compiler.run(entry, left);
        machine.progress.count += done;
        this.compiledCount += done;
        left -= done;
        arrival = compiler.bailedOut ? Arrival.afterBailout : Arrival.fromElsewhere;
        if (done > 0) continue;
      } else if (arrival !== Arrival.none) {
        decoded.arrivals = Math.min(decoded.arrivals + arrival, Arrival.fromElsewhere);
        arrival = Arrival.none;
      }

      if (decoded.isSimple && !decoded.isInstrumented && arena.get(Slot.pendingTransfer) === 0) {
        left -= this.interpretSimple(decoded, pc, left);
      } else {
        const stop = decoded.isInstrumented && this.stopBefore(pc, breakFrom);
        if (stop) return stop === 'breakpoint';
        if (decoded.isInstrumented) this.interpretInstrumented(decoded, pc);
        else this.interpret(decoded, pc);
        left--;
        this.countRun(decoded);
      }
      if ((arena.get(Slot.pc) ^ pc) >>> PAGE_BITS !== 0) arrival = Arrival.fromElsewhere;
    }
    return false;
  }

  private countRun(decoded: CachedWord): void {
    decoded.heat = (decoded.heat + 1) & HEAT_MASK;
    if ((decoded.heat & this.sampleMask) === 0) this.compiler?.sample(decoded);
  }

  /**
   * The interpreter's inner loop. It runs while the instructions are simple and in one page, with
   * the PC and the count in local variables, and returns how many it ran.
   */
  private interpretSimple(first: CachedWord, start: number, budget: number): number {
    const { machine, sampleMask } = this;
    const { arena } = machine;
    const page = this.code.recent;
    let decoded: CachedWord | undefined = first;
    let pc = start;
    let done = 0;
    machine.bus.isCountExact = false;
    try {
      do {
        pc = decoded.execute(decoded.word, pc);
        done++;
        if (((decoded.heat + 1) & sampleMask) === 0) {
          this.countRun(decoded);
          break;
        }
        decoded.heat++;
        if (
          done === budget ||
          arena.stopRequest !== StopRequest.none ||
          ((pc ^ start) & ~(PAGE_SIZE - 4)) !== 0
        )
          break;
        decoded = page[(pc & PAGE_MASK) >> 2];
      } while (decoded?.isSimple && !decoded.isInstrumented && !decoded.entry);
    } finally {
      arena.set(Slot.pc, pc);
      machine.progress.count += done;
      machine.bus.isCountExact = true;
    }
    return done;
  }

  private interpret(decoded: CachedWord, pc: number): void {
    const { machine } = this;
    const { arena } = machine;
    const inDelaySlot = arena.get(Slot.pendingTransfer) !== 0;
    const next = this.loadDelay
      ? executeWithLoadDelay(machine, decoded, pc)
      : decoded.execute(decoded.word, pc);
    arena.set(Slot.pc, inDelaySlot ? this.transfers.complete(pc) : next);
    machine.progress.count++;
  }

  private interpretInstrumented(decoded: CachedWord, pc: number): void {
    const check = decoded.instruction && this.watchpoints.prepareCheck(decoded.instruction);
    this.interpret(decoded, pc);
    check?.();
  }

  /**
   * Handles a PC with no instruction, by ending the program or by faulting. Returns false if that
   * would count as a step and the budget is spent.
   */
  private handleMissingCode(hasBudget: boolean): boolean {
    const { machine } = this;
    const { arena, pc } = machine;
    const physical = pc % 4 === 0 ? machine.mmu.translate(pc, 'fetch') : pc;
    if (typeof physical !== 'number') {
      if (hasBudget) throw new Faulted(physical);
      return false;
    }
    const isEnd = pc % 4 === 0 && machine.space.isEndOfText(pc);
    // A jump that ends the text has an empty delay slot.
    if (arena.get(Slot.pendingTransfer) !== 0) arena.set(Slot.pc, this.transfers.complete(pc | 0));
    else if (!hasBudget && (!isEnd || machine.program.options.countEnd)) return false;
    else if (isEnd) machine.runOffEnd();
    else throw new Faulted({ code: 'bad-jump', address: pc });
    return true;
  }
}
