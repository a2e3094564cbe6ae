import { groupBy } from '../../base/collections';
import type { Engine } from '../../engine/engine';
import type { Watchpoint } from '../../engine/watchpoints';
import type { StopPoint } from '../../program/source-map';
import type { FinalStop } from '../motion/motion';
import type { StopRule } from './stop-rules';

export interface Breakpoint {
  /** The owner's name for it. */
  id: number;
  rule: StopRule;
  /** It is either in code or on data. */
  points: readonly StopPoint[];
  watchpoint?: Watchpoint;
}

/** Breakpoints of every kind, in groups that are each replaced whole. */
export class BreakpointTable {
  /** Those that last chose to stop. */
  hit: Breakpoint[] = [];
  private readonly groups = new Map<string, readonly Breakpoint[]>();
  private all: Breakpoint[] = [];
  /** The instruction count at which the rules of a place in the code last ran. */
  private lastApplied = -1;
  private byAddress = new Map<number, { breakpoint: Breakpoint; level: number }[]>();

  constructor(private readonly engine: Engine) {}

  get isEmpty(): boolean {
    return this.all.length === 0;
  }

  get watchpoints(): Watchpoint[] {
    return this.all.flatMap(({ watchpoint }) => watchpoint ?? []);
  }

  set(group: string, breakpoints: readonly Breakpoint[]): void {
    this.groups.set(group, breakpoints);
    this.all = [...this.groups.values()].flat();
    const places = this.all.flatMap((breakpoint) =>
      breakpoint.points.map((point) => ({ ...point, breakpoint })),
    );
    this.byAddress = groupBy(places, ({ address }) => address);
    this.engine.setBreakpoints(new Set(this.byAddress.keys()));
    this.engine.setWatchpoints(this.watchpoints);
  }

  /** Applies the rules of the breakpoints behind a stop. Any other kind of stop stands. */
  confirms(stop: FinalStop, direction: 'forwards' | 'backwards'): boolean {
    if (stop.reason !== 'breakpoint' && stop.reason !== 'watchpoint') return true;
    if (stop.reason === 'breakpoint') this.lastApplied = this.engine.machine.count;
    const reached =
      stop.reason === 'watchpoint'
        ? this.all.filter(({ watchpoint }) => watchpoint && stop.watchpoints.includes(watchpoint))
        : (this.byAddress.get(this.engine.machine.pc) ?? []).map(({ breakpoint }) => breakpoint);
    this.hit = reached.filter(({ rule }) => rule.reached(direction));
    return this.hit.length > 0;
  }

  /** A step can come to a breakpoint without stopping for it, and it must still count and log. */
  leave(): void {
    if (this.lastApplied !== this.engine.machine.count)
      this.confirms({ reason: 'breakpoint' }, 'forwards');
  }

  /** The outermost macro call or line that has a breakpoint at an address. */
  levelAt(address: number): number {
    return Math.min(...(this.byAddress.get(address) ?? []).map(({ level }) => level));
  }
}
