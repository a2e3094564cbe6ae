import { Scratch, Slot } from '../machine/arena';
import { type Fault, Faulted, Suspended } from '../machine/fault';
import type { Machine } from '../machine/machine';
import { CodeCache } from './code-cache';
import { Executors } from './executors';
import { executeWithLoadDelay } from './load-delay';
import { Transfers } from './transfers';

/** Why a run came back. */
export type Stop =
  | { reason: 'budget' }
  /** A system call is waiting for the host. */
  | { reason: 'waiting' }
  | { reason: 'breakpoint' }
  /** The call depth fell below the floor that the run was given. */
  | { reason: 'returned' }
  | { reason: 'exited'; exitCode: number }
  | { reason: 'fault'; fault: Fault };

export interface RunConditions {
  /** Whether a breakpoint on the very first instruction stops the run. */
  breakAtStart?: boolean;
  callFloor?: number;
}

/** Runs a machine in slices. */
export class Engine {
  private readonly transfers: Transfers;
  private readonly code: CodeCache;

  constructor(readonly machine: Machine) {
    this.transfers = new Transfers(machine);
    this.code = new CodeCache(machine, new Executors(machine, this.transfers));
  }

  setBreakpoints(addresses: ReadonlySet<number>): void {
    this.code.setBreakpoints(addresses);
  }

  /** Runs at most `budget` instructions. */
  run(budget: number, { breakAtStart = true, callFloor = 0 }: RunConditions = {}): Stop {
    const { machine } = this;
    const { maxSteps = Infinity } = machine.program.options;
    const limit = Math.min(machine.count + budget, maxSteps);
    const unbreakable = breakAtStart ? -1 : machine.count;
    machine.arena.set(Scratch.callFloor, callFloor);
    for (;;) {
      try {
        const stop = this.interpret(limit, unbreakable);
        const isAtLimit = stop.reason === 'budget' && machine.count >= maxSteps;
        return isAtLimit ? { reason: 'fault', fault: { code: 'step-limit' } } : stop;
      } catch (error) {
        if (error instanceof Suspended) return { reason: 'waiting' };
        if (!(error instanceof Faulted)) throw error;
        if (!machine.takeException(error.fault)) return { reason: 'fault', fault: error.fault };
      }
    }
  }

  private interpret(limit: number, unbreakable: number): Stop {
    const { machine, code, transfers } = this;
    const { arena, calls } = machine;
    const { loadDelay } = machine.program.options;
    while (machine.exitCode === undefined) {
      if (calls.fellBelowFloor) {
        calls.fellBelowFloor = false;
        return { reason: 'returned' };
      }
      const pc = arena.get(Slot.pc);
      const decoded = code.at(pc);
      const inDelaySlot = arena.get(Slot.pendingTransfer) !== 0;
      if (!decoded) {
        if (this.leaveText(inDelaySlot, machine.count < limit)) continue;
        return { reason: 'budget' };
      }
      if (machine.count >= limit) return { reason: 'budget' };
      if (decoded.hasBreakpoint && machine.count !== unbreakable) return { reason: 'breakpoint' };
      const next = loadDelay
        ? executeWithLoadDelay(machine, decoded, pc)
        : decoded.execute(decoded.word, pc);
      arena.set(Slot.pc, inDelaySlot ? transfers.complete(pc) : next);
      machine.count++;
    }
    return { reason: 'exited', exitCode: machine.exitCode };
  }

  /** Deals with a PC that has no instruction. Returns false if that must wait for more budget. */
  private leaveText(inDelaySlot: boolean, hasBudget: boolean): boolean {
    const { machine } = this;
    const { pc } = machine;
    // A jump that ends the text has an empty delay slot.
    if (inDelaySlot) machine.arena.set(Slot.pc, this.transfers.complete(pc | 0));
    else if (pc % 4 === 0 && machine.space.isEndOfText(pc)) machine.runOffEnd();
    else if (hasBudget) throw new Faulted({ code: 'bad-jump', address: pc });
    else return false;
    return true;
  }
}
