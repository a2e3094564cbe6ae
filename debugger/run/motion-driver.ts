import type { Debuggee } from '../../core/debug/debuggee';
import type { Halt, Motion } from '../../core/debug/motion/motion';
import type { Platform, Timer } from '../../platform/platform';
import type { SpeedControl } from './speed-control';

/** How long the machine runs before requests get their turn. */
const TURN_MS = 8;

/**
 * Only a `run` keeps to the chosen speed. A `rewind` goes through the past, and a `recount` replays
 * it for the models without the client seeing a move.
 */
export type MotionKind = 'run' | 'step' | 'rewind' | 'recount';

export interface MotionListener {
  beforeSlice(): void;
  /** `isWaiting` if the program cannot go on until the host answers. */
  afterSlice(isWaiting: boolean): void;
  /** The run is ahead of its speed, and rests for a moment. */
  resting(): void;
  /** The motion has come to its end or has been abandoned. */
  ended(): void;
  halted(halt: Halt, kind: MotionKind): void;
  failed(error: unknown): void;
}

/** Carries out one motion at a time, in turns that leave room for requests. */
export class MotionDriver {
  private current: { motion: Motion; kind: MotionKind } | undefined;
  private isTurnDue = false;
  private restTimer: Timer | undefined;
  private afterEnd: (() => void) | undefined;

  constructor(
    private readonly debuggee: Debuggee,
    private readonly speed: SpeedControl,
    private readonly platform: Platform,
    private readonly listener: MotionListener,
  ) {}

  /** Undefined while the program is stopped. */
  get kind(): MotionKind | undefined {
    return this.current?.kind;
  }

  get isInPast(): boolean {
    return this.kind === 'rewind' || this.kind === 'recount';
  }

  start(motion: Motion, kind: MotionKind): void {
    this.abandon();
    this.current = { motion: this.debuggee.monitors.settled(motion), kind };
    this.speed.pace.restart(this.debuggee.machine.count);
    this.wake();
  }

  /** Ends the motion's generator with `return`, so that its `finally` clauses undo what it has set up. */
  abandon(): void {
    clearTimeout(this.restTimer);
    this.listener.ended();
    this.current?.motion.return({ reason: 'pause' });
    this.current = undefined;
    this.afterEnd?.();
  }

  /** For one caller at a time. */
  untilEnded(): Promise<void> {
    return new Promise((resolve) => (this.current ? (this.afterEnd = resolve) : resolve()));
  }

  wake(): void {
    if (!this.current || this.isTurnDue) return;
    this.isTurnDue = true;
    this.platform.nextTurn(() => {
      this.isTurnDue = false;
      // No request is under way to carry an error back, and the adapter must outlive one.
      try {
        this.takeTurn();
      } catch (error) {
        this.listener.failed(error);
      }
    });
  }

  private takeTurn(): void {
    const { debuggee, speed, listener } = this;
    const deadline = performance.now() + TURN_MS;
    while (this.current) {
      const { motion, kind } = this.current;
      debuggee.runner.allowance = kind === 'run' ? speed.allowance : Infinity;
      if (debuggee.runner.allowance < 1) return this.rest();
      listener.beforeSlice();
      const progress = motion.next();
      if (kind === 'run') speed.afterSlice();
      listener.afterSlice(progress.value === 'waiting');
      if (progress.done) {
        this.abandon();
        return listener.halted(progress.value, kind);
      }
      if (progress.value === 'waiting') return;
      if (performance.now() > deadline) return this.wake();
    }
  }

  private rest(): void {
    this.listener.resting();
    clearTimeout(this.restTimer);
    this.restTimer = setTimeout(() => this.wake(), TURN_MS);
  }
}
