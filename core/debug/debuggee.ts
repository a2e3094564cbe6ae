import type { PlacedStatement } from '../assembler/program';
import { Engine, type RunConditions } from '../engine/engine';
import { type Edit, History } from '../engine/history/history';
import { PendingTransfer } from '../engine/transfers';
import type { Watchpoint } from '../engine/watchpoints';
import { Slot } from '../machine/arena';
import { Faulted } from '../machine/fault';
import type { Machine } from '../machine/machine';
import { WATCH_ERRORS } from '../messages/run-messages';
import type { SourceFile } from '../syntax/source';
import { backtrace, type Focus, type Frame } from './backtrace';
import { reportFault } from './fault-report';
import { writeWatchpointOn } from './locations';
import { type FinalStop, type Halt, type Motion, runUntil } from './motion';
import { goTo, goToLast, scanForStops, scanSteps, UNSTOPPABLE } from './rewinding';
import { sharesLine, type Site, sitesOf, SourceMap, type StopPoint } from './source-map';
import type { Location } from './variable';
import { WatchError } from './watch';

/** A machine under a debugger's control: breakpoints, and stepping both ways in terms of the source. */
export class Debuggee {
  readonly map: SourceMap;
  private readonly history: History;
  private readonly breakpoints = new Map<SourceFile, StopPoint[]>();
  private watchpoints: readonly Watchpoint[] = [];
  private focus: Focus;

  constructor(readonly machine: Machine) {
    this.map = new SourceMap(machine.program);
    this.history = new History(new Engine(machine));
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
    this.history.engine.setBreakpoints(new Set(points.map(({ address }) => address)));
    return found.map((each) => each?.line);
  }

  setWatchpoints(watchpoints: readonly Watchpoint[]): void {
    this.watchpoints = watchpoints;
    this.history.engine.setWatchpoints(watchpoints);
  }

  /** Throws `WatchError` if the edit cannot be made. */
  edit(edit: Edit): void {
    const { pc } = this.machine;
    try {
      this.history.edit(edit);
    } catch (error) {
      throw error instanceof Faulted ? new WatchError(WATCH_ERRORS.unwritable()) : error;
    }
    if (this.machine.pc !== pc) this.showPc(0);
  }

  /** Runs from the very start, where a breakpoint counts too. */
  *start(stopOnEntry: boolean): Motion {
    if (!stopOnEntry) return this.halt(yield* this.run(Infinity, {}));
    while (this.machine.pc !== this.machine.program.entry) {
      const stop = yield* this.run(1, { breakFrom: this.machine.count + 1 });
      if (stop.reason === 'exited' || stop.reason === 'fault') return this.halt(stop);
    }
    this.showPc(0);
    return { reason: 'entry' };
  }

  *resume(): Motion {
    return this.halt(yield* this.run(Infinity, { breakFrom: this.machine.count + 1 }));
  }

  /** Ends whatever motion was under way, which its driver then drops. */
  pause(): Halt {
    this.showPc(Infinity);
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

  *stepInstruction(): Motion {
    const stop = yield* this.run(1, { breakFrom: Infinity });
    if (stop.reason !== 'budget') return this.halt(stop);
    this.showPc(Infinity);
    return { reason: 'step' };
  }

  /** Goes to the start of the last line that ran, either in this function or in any. */
  *stepBack(intoCalls: boolean): Motion {
    const level = intoCalls ? Infinity : this.position().level;
    const depth = intoCalls ? Infinity : this.machine.calls.depth;
    const isStop = (): boolean => {
      const statement = this.startsStatement();
      if (!statement || (this.isAboutToCall && !intoCalls)) return false;
      return this.machine.calls.depth < depth || this.map.startingLevel(statement) <= level;
    };
    if (!(yield* goToLast(this.history, scanSteps(this.history, depth, isStop))))
      return yield* this.showStart();
    const statement = this.startsStatement();
    this.showPc(Math.max(level, statement ? this.map.startingLevel(statement) : 0));
    return { reason: 'step' };
  }

  *stepBackInstruction(): Motion {
    const { history, machine } = this;
    const { count } = machine;
    yield* goTo(history, Math.max(count - 1, history.start));
    this.showPc(Infinity);
    return { reason: machine.count < count ? 'step' : 'start' };
  }

  *resumeBackwards(): Motion {
    const canStop =
      this.watchpoints.length > 0 ||
      [...this.breakpoints.values()].some((points) => points.length > 0);
    const found = canStop
      ? yield* goToLast(this.history, scanForStops(this.history, true))
      : undefined;
    if (!found) return yield* this.showStart();
    this.showBreakpoint();
    return { reason: found.reason };
  }

  /** Goes to just before the instruction that gave a location its value, if any did. */
  *goToLastWrite(location: Location): Motion {
    const { history, focus } = this;
    const { count } = this.machine;
    history.engine.setWatchpoints([writeWatchpointOn(location)]);
    try {
      if (yield* goToLast(history, scanForStops(history, false))) {
        this.showPc(Infinity);
        return { reason: 'write' };
      }
    } finally {
      history.engine.setWatchpoints(this.watchpoints);
    }
    yield* goTo(history, count);
    this.focus = focus;
    return { reason: 'no-write' };
  }

  private get isAboutToCall(): boolean {
    return this.machine.arena.get(Slot.pendingTransfer) === PendingTransfer.call;
  }

  private showPc(level: number): void {
    this.focus = { address: this.machine.pc, level };
  }

  /** Shows the macro call or the line that has the breakpoint, and otherwise the innermost. */
  private showBreakpoint(): void {
    const hits = [...this.breakpoints.values()]
      .flat()
      .filter(({ address }) => address === this.machine.pc);
    this.showPc(Math.min(...hits.map(({ level }) => level)));
  }

  /** The start-up stub has no source, so the start is the first instruction after it. */
  private *showStart(): Motion {
    const { history, machine } = this;
    yield* goTo(history, history.start);
    while (history.start === 0 && machine.pc !== machine.program.entry) {
      if ((yield* this.run(1, UNSTOPPABLE)).reason !== 'budget') break;
    }
    this.showPc(0);
    return { reason: 'start' };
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
      if (!statement || machine.calls.depth + Number(this.isAboutToCall) > maxDepth) continue;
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

  private run(count: number, conditions: RunConditions): Motion<FinalStop> {
    return runUntil(this.history, this.machine.count + count, conditions);
  }

  private halt(stop: FinalStop): Halt {
    if (stop.reason === 'fault') {
      const report = reportFault(this.machine, this.map, stop.fault);
      this.focus = { address: report.address, level: Infinity };
      return { reason: 'fault', report };
    }
    if (stop.reason === 'exited') {
      // The last instruction is the nearest thing to a position that a finished program has.
      this.focus = { address: this.machine.pc - 4, level: 0 };
      return stop;
    }
    this.showBreakpoint();
    return { reason: stop.reason === 'watchpoint' ? 'watchpoint' : 'breakpoint' };
  }
}
