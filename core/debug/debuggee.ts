import type { PlacedStatement } from '../assembler/program';
import { Engine, type RunConditions, type Stop } from '../engine/engine';
import { PendingTransfer } from '../engine/transfers';
import { Slot } from '../machine/arena';
import type { Machine } from '../machine/machine';
import type { SourceFile } from '../syntax/source';
import { backtrace, type Focus, type Frame } from './backtrace';
import { type FaultReport, reportFault } from './fault-report';
import { sharesLine, type Site, sitesOf, SourceMap, type StopPoint } from './source-map';

/** How a motion ended. */
export type Halt =
  | { reason: 'entry' | 'step' | 'breakpoint' | 'pause' }
  | { reason: 'exited'; exitCode: number }
  | { reason: 'fault'; report: FaultReport };

/** A run that yields between slices. `waiting` means that it needs something from the host. */
export type Motion<Result = Halt> = Generator<'busy' | 'waiting', Result, void>;

type FinalStop = Exclude<Stop, { reason: 'waiting' }>;

/** Small enough that even a slice of slow system calls is over before anyone notices. */
const SLICE = 100_000;

/** A machine under a debugger's control: breakpoints, and stepping in terms of the source. */
export class Debuggee {
  readonly map: SourceMap;
  private readonly engine: Engine;
  private readonly breakpoints = new Map<SourceFile, StopPoint[]>();
  private focus: Focus;

  constructor(readonly machine: Machine) {
    this.map = new SourceMap(machine.program);
    this.engine = new Engine(machine);
    this.focus = { address: machine.pc, level: 0 };
  }

  frames(): Iterable<Frame> {
    return backtrace(this.machine, this.map, this.focus);
  }

  /** Replaces a file's breakpoints. Gives the line that each has moved to, if it found code. */
  setBreakpoints(source: SourceFile, lines: readonly number[]): (number | undefined)[] {
    const found = lines.map((line) => this.map.stopPoints(source, line));
    this.breakpoints.set(
      source,
      found.flatMap((each) => each?.points ?? []),
    );
    const points = [...this.breakpoints.values()].flat();
    this.engine.setBreakpoints(new Set(points.map(({ address }) => address)));
    return found.map((each) => each?.line);
  }

  /** Runs from the very start, where a breakpoint counts too. */
  *start(stopOnEntry: boolean): Motion {
    if (!stopOnEntry) return this.halt(yield* this.run(Infinity, {}));
    while (this.machine.pc !== this.machine.program.entry) {
      const stop = yield* this.run(1, { breakFrom: this.machine.count + 1 });
      if (stop.reason === 'exited' || stop.reason === 'fault') return this.halt(stop);
    }
    this.focus = { address: this.machine.pc, level: 0 };
    return { reason: 'entry' };
  }

  *resume(): Motion {
    return this.halt(yield* this.run(Infinity, { breakFrom: this.machine.count + 1 }));
  }

  /** Ends whatever motion was under way, which its driver then drops. */
  pause(): Halt {
    this.focus = { address: this.machine.pc, level: Infinity };
    return { reason: 'pause' };
  }

  *stepInto(): Motion {
    const { sites, level } = this.position();
    if (level >= sites.length - 1) return yield* this.leaveSite(level, Infinity);
    this.focus = { ...this.focus, level: level + 1 };
    return { reason: 'step' };
  }

  stepOver(): Motion {
    return this.leaveSite(this.position().level, this.machine.calls.depth);
  }

  *stepOut(): Motion {
    const { level } = this.position();
    const { depth } = this.machine.calls;
    if (level > 0) return yield* this.leaveSite(level - 1, depth);
    const stop = yield* this.run(Infinity, { breakFrom: this.machine.count + 1, callFloor: depth });
    if (stop.reason !== 'returned') return this.halt(stop);
    if (!this.startsStatement()) return yield* this.leaveSite(Infinity, this.machine.calls.depth);
    return this.arrive(this.sitesAt(this.machine.pc - 4));
  }

  private sitesAt(address: number): Site[] {
    const statement = this.map.statementAt(address);
    return statement ? sitesOf(statement) : [];
  }

  private position(): { sites: Site[]; level: number } {
    const sites = this.sitesAt(this.focus.address);
    return { sites, level: Math.min(this.focus.level, Math.max(sites.length - 1, 0)) };
  }

  /** The statement whose first instruction the PC is at. */
  private startsStatement(): PlacedStatement | undefined {
    const statement = this.map.statementAt(this.machine.pc);
    return statement?.address === this.machine.pc ? statement : undefined;
  }

  /** Runs to the next statement outside the current line or macro call, and no deeper in calls. */
  private *leaveSite(level: number, maxDepth: number): Motion {
    const { machine } = this;
    const from = this.map.statementAt(machine.pc);
    const sites = this.sitesAt(machine.pc);
    const macroCall = sites[level]?.expansion;
    for (let isFirst = true; ; isFirst = false) {
      const isInCall = machine.calls.depth > maxDepth;
      const stop = yield* isInCall
        ? this.run(Infinity, { callFloor: maxDepth + 1 })
        : this.run(1, { breakFrom: machine.count + Number(isFirst) });
      if (stop.reason !== 'budget' && stop.reason !== 'returned') return this.halt(stop);

      const statement = this.startsStatement();
      const isAboutToCall = machine.arena.get(Slot.pendingTransfer) === PendingTransfer.call;
      if (!statement || machine.calls.depth + Number(isAboutToCall) > maxDepth) continue;
      const isInside = macroCall
        ? sitesOf(statement)[level]?.expansion === macroCall
        : from && sharesLine(from, statement);
      if (!isInside) return this.arrive(sites);
    }
  }

  /** Ends a step, showing the outermost site that it was not in before. */
  private arrive(before: readonly Site[]): Halt {
    const address = this.machine.pc;
    const level = this.sitesAt(address).findIndex(
      ({ expansion }, index) => !expansion || expansion !== before[index]?.expansion,
    );
    this.focus = { address, level: Math.max(level, 0) };
    return { reason: 'step' };
  }

  private *run(count: number, conditions: RunConditions): Motion<FinalStop> {
    const { machine } = this;
    const start = machine.count;
    for (;;) {
      const budget = Math.min(start + count - machine.count, SLICE);
      const stop = this.engine.run(budget, conditions);
      yield stop.reason === 'waiting' ? 'waiting' : 'busy';
      if (stop.reason === 'waiting') continue;
      if (stop.reason !== 'budget' || machine.count >= start + count) return stop;
    }
  }

  private halt(stop: FinalStop): Halt {
    const address = this.machine.pc;
    if (stop.reason === 'fault') {
      const report = reportFault(this.machine, this.map, stop.fault);
      this.focus = { address: report.address, level: Infinity };
      return { reason: 'fault', report };
    }
    const hits = [...this.breakpoints.values()].flat().filter((point) => point.address === address);
    this.focus = { address, level: Math.min(...hits.map(({ level }) => level)) };
    return stop.reason === 'exited' ? stop : { reason: 'breakpoint' };
  }
}
