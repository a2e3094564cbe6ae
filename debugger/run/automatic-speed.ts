/** Notices, by sampling the PC, that a program with something to show passes its time in delay loops. */
import { isInDelayLoop } from '../../core/analysis/delay-loops';
import type { Machine } from '../../core/machine/machine';
import type { ClientDisplay } from '../host/display';

/** The slices of a program that polls end at its polls, so it is sampled this often too. A prime. */
const SAMPLE_PERIOD = 10_007;
/** Delay loops matter if they have so many of a window's samples. */
const [HITS, WINDOW] = [3, 48];

export class AutomaticSpeed {
  /** Once it is true, it stays so for the run. */
  isDelayed = false;
  private readonly verdicts = new Map<number, boolean>();
  private window = { samples: 0, hits: 0 };
  private lastCount = 0;

  constructor(
    private readonly machine: Machine,
    private readonly display: ClientDisplay,
  ) {}

  /** How many instructions may run before the next sample. */
  get allowance(): number {
    return this.isDelayed || this.machine.bus.used.size === 0 ? Infinity : SAMPLE_PERIOD;
  }

  /** Call after each slice. Returns `isDelayed`. */
  sample(): boolean {
    const { machine, display, verdicts, window } = this;
    const { pc, count, bus } = machine;
    const ran = count - this.lastCount;
    this.lastCount = count;
    if (this.isDelayed || ran < SAMPLE_PERIOD) return this.isDelayed;
    if (!verdicts.has(pc)) verdicts.set(pc, isInDelayLoop(machine.program, pc));
    if (verdicts.get(pc)) window.hits++;
    if (window.hits < HITS && ++window.samples < WINDOW) return false;
    this.window = { samples: 0, hits: 0 };
    if (window.hits < HITS) return false;
    display.review('if-due');
    this.isDelayed = display.settings !== undefined || bus.used.size > 0;
    return this.isDelayed;
  }
}
