import type { Checks } from '../../checks/checks';
import { combine } from '../../engine/combined-observer';
import type { History } from '../../engine/history/history';
import type { Snapshot } from '../../machine/machine';
import type { Options } from '../../options/schema';
import { Comparison } from '../../trace/comparison';
import type { FinalStop, Halt, Motion, Notice } from '../motion/motion';
import { goTo } from '../motion/rewinding';
import { ModelHistory } from './model-history';

/** What watches a debugged run: the run-time checks, the models and the comparison with a CPU's log. */
export class Monitors {
  /** Whether a motion that goes forwards has gone back for a moment, so that input must wait. */
  isReplaying = false;

  private modelHistory: ModelHistory | undefined;
  /** Where the machine was when a replay for the models began, until it is there again. */
  private origin: Snapshot | undefined;
  /** It is dropped once it has given its verdict. */
  private comparison: Comparison | undefined;

  constructor(
    private readonly history: History,
    private readonly checks: Checks | undefined,
  ) {
    this.attach();
  }

  /** Whether the machine is where the user left it, with any models up to date. */
  get isSettled(): boolean {
    return !this.origin && this.modelHistory?.isCurrent !== false;
  }

  set stopsAtWarnings(stops: boolean) {
    if (this.checks) this.checks.stops = stops;
  }

  /** Without options, turns the models off. Unless `fromNow`, the next motion brings them up to date. */
  useModels(options: Options | undefined, fromNow: boolean): ModelHistory | undefined {
    const { history } = this;
    const { count } = this.origin ?? history.machine;
    this.modelHistory = options && new ModelHistory(history, options, count, fromNow);
    this.attach();
    return this.modelHistory;
  }

  /** Call before the start. The run then stops where it first differs from the log. */
  compareWith(log: string): void {
    this.comparison = new Comparison(this.history.machine, log);
    this.attach();
  }

  /** Call when the user has changed the machine, since what the checks knew of it no longer holds. */
  stateEdited(): void {
    this.checks?.assumeValid();
  }

  /** The motion, and then whatever replaying the models need. Without one, it stays where it is. */
  *settled(motion?: Motion): Motion {
    if (this.origin) yield* this.replaying(this.catchUp());
    const halt: Halt = motion ? yield* motion : { reason: 'step' };
    if (!this.isSettled) yield* this.replaying(this.catchUp());
    return halt;
  }

  /** Call when the user pauses a replay for the models. Otherwise the next motion finishes it first. */
  stayHere(): void {
    this.origin = undefined;
  }

  /** What a monitor has to say about a stop, if anything. */
  *noticeAt(stop: FinalStop): Motion<Notice | undefined> {
    const { comparison } = this;
    const last = this.history.machine.count - 1;
    if (comparison && (comparison.isOver || stop.reason === 'exited')) {
      const { isSame, message, at } = comparison.verdict;
      comparison.tracer.detach();
      this.comparison = undefined;
      this.attach();
      const kind = isSame ? 'agreement' : 'divergence';
      return yield* this.noticeBefore(at?.count ?? last, { kind, code: kind, message });
    }
    const warning = stop.reason === 'observer' ? this.checks?.stoppedFor : undefined;
    if (!warning) return undefined;
    const { code, message } = warning;
    return yield* this.noticeBefore(last, { kind: 'warning', code, message });
  }

  private *catchUp(): Motion<void> {
    const { history, modelHistory } = this;
    const origin = (this.origin ??= history.machine.snapshot());
    yield* modelHistory ? modelHistory.catchUp(origin.count) : goTo(history, origin.count);
    // A replay ends just before a fault, so it leaves out what the fault wrote to CP0.
    history.machine.restore(origin);
    this.origin = undefined;
  }

  /** A mistake is plainest just before the instruction that makes it. */
  private *noticeBefore(count: number, notice: Omit<Notice, 'reason'>): Motion<Notice> {
    yield* this.replaying(goTo(this.history, Math.max(count, this.history.start)));
    return { reason: 'notice', ...notice };
  }

  private *replaying(motion: Motion<void>): Motion<void> {
    this.isReplaying = true;
    try {
      yield* motion;
    } finally {
      this.isReplaying = false;
    }
  }

  private attach(): void {
    const { engine, machine } = this.history;
    engine.observer = combine(machine, [
      this.checks,
      this.modelHistory?.models,
      this.comparison?.tracer,
    ]);
  }
}
