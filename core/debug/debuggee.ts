import type { DeviceInput } from '../base/device-protocol';
import type { Diagnostic } from '../base/diagnostics/diagnostic';
import { Checks } from '../checks/checks';
import { combine } from '../engine/combined-observer';
import { Engine, type RunConditions } from '../engine/engine';
import { History, type MachineEdit } from '../engine/history/history';
import { PendingTransfer } from '../engine/transfers';
import { type Activation, backtrace, type Focus, type Frame } from '../inspection/backtrace';
import { handledMessage } from '../inspection/fault-messages';
import { reportFault } from '../inspection/fault-report';
import { writeWatchpointOn } from '../inspection/locations';
import type { Inspected, Location } from '../inspection/variable';
import { Slot } from '../machine/arena';
import { Faulted } from '../machine/fault';
import type { Machine } from '../machine/machine';
import type { Options } from '../options/schema';
import type { PlacedStatement } from '../program/program';
import {
  firstNewLevel,
  sharesLine,
  sitesOf,
  SourceMap,
  type SourceSite,
} from '../program/source-map';
import { Comparison } from '../trace/comparison';
import { BreakpointTable } from './breakpoints/breakpoint-table';
import { ModelHistory } from './models/model-history';
import { ModelView } from './models/model-view';
import { StackFrames } from './stack/stack-frames';
import { Unwinder } from './stack/unwinding';
import { type FinalStop, type Halt, type Motion, runUntil } from './stepping/motion';
import { goTo, goToLast, scanForStops, scanSteps, UNSTOPPABLE } from './stepping/rewinding';
import { WATCH_ERRORS } from './values/messages';
import { WatchError } from './values/watch-error';

/** A machine under a debugger's control: breakpoints, and stepping both ways in terms of the source. */
export class Debuggee {
  readonly map: SourceMap;
  readonly breakpoints: BreakpointTable;
  readonly stackFrames: StackFrames;
  /** How many instructions a run may do before it next gives way. */
  allowance = Infinity;
  stopsAtSdbbp = true;
  models: ModelView | undefined;
  /** Until its verdict has been given. */
  comparison: Comparison | undefined;
  /** Whether a motion that goes forwards has gone back for a moment, so that input must wait. */
  isReplaying = false;
  private readonly unwinder: Unwinder;
  private readonly history: History;
  private readonly checks: Checks | undefined;
  private stopsInHandlers = false;
  private focus: Focus;

  /** The run-time checks are on if there is somewhere for their warnings to go. */
  constructor(
    readonly machine: Machine,
    warn?: (warning: Diagnostic) => void,
  ) {
    const engine = new Engine(machine);
    this.map = new SourceMap(machine.program);
    this.checks = warn && new Checks(machine, warn, this.map);
    this.history = new History(engine);
    this.breakpoints = new BreakpointTable(engine);
    this.stackFrames = new StackFrames(machine);
    this.unwinder = new Unwinder(this, this.stackFrames);
    this.focus = { address: machine.pc, level: 0 };
    this.attachObservers();
  }

  /** Without options, turns them off. Unless `fromNow`, the next motion brings them up to date. */
  useModels(options: Options | undefined, fromNow: boolean): void {
    this.models = options && new ModelView(this, new ModelHistory(this.history, options, fromNow));
    this.attachObservers();
  }

  /** Call before the start. The run then stops where it first differs from the log. */
  compareWith(log: string): void {
    this.comparison = new Comparison(this.machine, log);
    this.attachObservers();
  }

  /** The motion, and then whatever replaying the models need. Without one, it stays where it is. */
  *settled(motion?: Motion): Motion {
    const halt: Halt = motion ? yield* motion : { reason: 'step' };
    if (this.models) yield* this.replaying(this.models.history.catchUp());
    return halt;
  }

  frames(): Iterable<Frame> {
    return backtrace(this.machine, this.map, this.focus);
  }

  /** The program as a frame sees it, counting from the innermost. */
  seenFrom(frame: number): Inspected {
    const calls = new Set<Activation>();
    let index = 0;
    for (const { activation } of this.frames()) {
      calls.add(activation);
      if (index++ >= frame) break;
    }
    const [caller, ...inner] = [...calls].reverse();
    if (!caller || inner.length === 0) return this;
    return { machine: this.machine, map: this.map, caller: this.unwinder.stateOf(caller, inner) };
  }

  stopFor({ warnings, handlers }: { warnings: boolean; handlers: boolean }): void {
    if (this.checks) this.checks.stops = warnings;
    this.stopsInHandlers = handlers;
  }

  /** Throws `WatchError` if the edit cannot be made. */
  edit(edit: MachineEdit): void {
    const { pc } = this.machine;
    try {
      this.history.edit(edit);
    } catch (error) {
      throw error instanceof Faulted ? new WatchError(WATCH_ERRORS.unwritable()) : error;
    }
    this.checks?.forgive();
    if (this.machine.pc !== pc) this.showPc(0);
  }

  input(input: DeviceInput): void {
    if (this.history.isInPast) this.checks?.forgive();
    this.history.input(input);
  }

  /** Runs from the very start, where a breakpoint counts too. */
  *start(stopOnEntry: boolean): Motion {
    if (!stopOnEntry) return yield* this.halt(yield* this.run(Infinity, {}));
    while (this.machine.pc !== this.machine.program.entry) {
      const stop = yield* this.run(1, { breakFrom: this.machine.count + 1 });
      if (stop.reason === 'exited' || stop.reason === 'fault') return yield* this.halt(stop);
    }
    this.showPc(0);
    return { reason: 'entry' };
  }

  *resume(): Motion {
    return yield* this.halt(yield* this.run(Infinity, { breakFrom: this.machine.count + 1 }));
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
    if (stop.reason !== 'returned') return yield* this.halt(stop);
    if (!this.startsStatement()) return yield* this.leaveSite(Infinity, this.machine.calls.depth);
    return this.arrive(this.sitesAt(this.machine.pc - 4));
  }

  *stepInstruction(overCalls: boolean): Motion {
    const { calls } = this.machine;
    const { depth } = calls;
    let stop = yield* this.run(1, { breakFrom: Infinity });
    if (overCalls && stop.reason === 'budget' && calls.depth > depth)
      stop = yield* this.run(Infinity, { callFloor: depth + 1 });
    if (stop.reason !== 'budget' && stop.reason !== 'returned') return yield* this.halt(stop);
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
    const { history, breakpoints } = this;
    const scan = scanForStops(history, true, (stop) => breakpoints.confirms(stop, 'backwards'));
    const found = breakpoints.isEmpty ? undefined : yield* goToLast(history, scan);
    // The search has passed other breakpoints since.
    breakpoints.hit = [];
    if (found?.reason === 'breakpoint') breakpoints.confirms({ reason: 'breakpoint' }, 'backwards');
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
      history.engine.setWatchpoints(this.breakpoints.watchpoints);
    }
    yield* goTo(history, count);
    this.focus = focus;
    return { reason: 'no-write' };
  }

  private attachObservers(): void {
    const { machine, checks, models, comparison } = this;
    this.history.engine.observer = combine(machine, [
      checks,
      models?.history.models,
      comparison?.tracer,
    ]);
  }

  private *replaying(motion: Motion<void>): Motion<void> {
    this.isReplaying = true;
    try {
      yield* motion;
    } finally {
      this.isReplaying = false;
    }
  }

  /** A mistake is plainest just before the instruction that makes it. */
  private *notice(count: number, code: string, message: string): Motion {
    yield* this.replaying(goTo(this.history, Math.max(count, this.history.start)));
    this.showPc(Infinity);
    return { reason: 'notice', code, message };
  }

  private get isAboutToCall(): boolean {
    return this.machine.arena.get(Slot.pendingTransfer) === PendingTransfer.call;
  }

  private showPc(level: number): void {
    this.focus = { address: this.machine.pc, level };
  }

  /** Shows the macro call or the line that has the breakpoint, and otherwise the innermost. */
  private showBreakpoint(): void {
    this.showPc(this.breakpoints.levelAt(this.machine.pc));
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

  private sitesAt(address: number): SourceSite[] {
    const statement = this.map.statementAt(address);
    return statement ? sitesOf(statement) : [];
  }

  private position(): { sites: SourceSite[]; level: number } {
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
      if (stop.reason !== 'budget' && stop.reason !== 'returned') return yield* this.halt(stop);

      const statement = this.startsStatement();
      if (!statement || machine.calls.depth + Number(this.isAboutToCall) > maxDepth) continue;
      const isInside = macroCall
        ? sitesOf(statement)[level]?.expansion === macroCall
        : from && sharesLine(from, statement);
      if (!isInside) return this.arrive(sites);
    }
  }

  /** Ends a step, showing the outermost site that it was not in before. */
  private arrive(before: readonly SourceSite[]): Halt {
    const address = this.machine.pc;
    const level = firstNewLevel(this.sitesAt(address), before);
    this.focus = { address, level: Math.max(level, 0) };
    return { reason: 'step' };
  }

  /** Goes on past the breakpoints whose rules say so. */
  private *run(count: number, given: RunConditions): Motion<FinalStop> {
    const { history, machine, breakpoints } = this;
    const end = machine.count + count;
    const stopsInHandlers = (): boolean => given.stopInHandler ?? this.stopsInHandlers;
    const conditions = {
      stopAtSdbbp: this.stopsAtSdbbp,
      ...given,
      // The user may ask for it while the program runs.
      get stopInHandler() {
        return stopsInHandlers();
      },
    };
    if ((given.breakFrom ?? 0) > machine.count) breakpoints.leave();
    for (;;) {
      const stop = yield* runUntil(history, end, conditions, () => this.allowance);
      if (breakpoints.confirms(stop, 'forwards')) return stop;
      if (stop.reason === 'watchpoint' && stop.isObserved) return { reason: 'observer' };
      if (stop.reason === 'breakpoint') conditions.breakFrom = machine.count + 1;
      else if (machine.calls.depth < (given.callFloor ?? 0)) return { reason: 'returned' };
    }
  }

  private *halt(stop: FinalStop): Motion {
    const { comparison, machine } = this;
    if (comparison && (comparison.isOver || stop.reason === 'exited')) {
      const { isSame, message, at } = comparison.verdict;
      comparison.tracer.detach();
      this.comparison = undefined;
      this.attachObservers();
      return yield* this.notice(
        at?.count ?? machine.count - 1,
        isSame ? 'agreement' : 'divergence',
        message,
      );
    }
    const warning = this.checks?.stoppedFor;
    if (stop.reason === 'observer' && warning)
      return yield* this.notice(machine.count - 1, warning.code, warning.message);
    if (stop.reason === 'handler') {
      this.showPc(Infinity);
      return { reason: 'notice', code: stop.fault.code, message: handledMessage(stop.fault) };
    }
    if (stop.reason === 'sdbbp') {
      this.showPc(Infinity);
      return { reason: 'sdbbp' };
    }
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
