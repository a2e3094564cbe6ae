import { CAUSE, LINES_SHIFT, STATUS } from '../../isa/cp0';
import { parseTrigger } from '../../options/triggers';
import type { Program } from '../../program/program';
import { addressNamed } from '../../program/symbols';
import type { Clock } from './clock';
import type { Coprocessor0 } from './coprocessor0';
import type { Progress } from './progress';

/** MARS ignores the mask for its own devices, and clears two of their bits at every exception. */
const UNMASKABLE_EVENTS = 0x0f;
const SELF_CLEARING_EVENTS = 0x03;

interface PlacedTrigger {
  line: number;
  address: number | undefined;
  count: number | undefined;
}

/** The eight interrupt lines. A set of them is a byte, as in Cause.IP. */
export class Interrupts {
  readonly state = {
    /** The lines that devices are holding up. */
    held: 0,
    /** The lines that were raised by `pulse`. */
    pulsed: 0,
    /** The pulsed lines whose handler is running. */
    served: 0,
    /** On an edge-triggered processor, the lines whose interrupts have yet to be taken. */
    events: 0,
    /** Whether `wait` has stopped the processor. */
    isAsleep: false,
    /** The cycle at which a handler last returned. */
    lastReturn: 0,
    triggers: [] as readonly PlacedTrigger[],
  };
  private readonly triggerAddresses: ReadonlySet<number | undefined>;

  constructor(
    program: Program,
    private readonly cp0: Coprocessor0,
    private readonly clock: Clock,
    private readonly progress: Progress,
  ) {
    const triggers = (program.options.interrupts ?? []).flatMap((text) => parseTrigger(text) ?? []);
    this.state.triggers = triggers.map((trigger) => ({
      line: trigger.line,
      address: 'pc' in trigger ? addressNamed(program.symbols.labels, trigger.pc) : undefined,
      count: 'count' in trigger ? trigger.count : undefined,
    }));
    this.triggerAddresses = new Set(this.state.triggers.map(({ address }) => address));
  }

  /** The lines that are up and not masked. */
  get pending(): number {
    const { cp0 } = this;
    return (
      (this.isEdgeTriggered ? this.state.events : cp0.get(CAUSE) >> LINES_SHIFT) & this.enabled
    );
  }

  /** The instruction count at which the options next raise a line. */
  get nextTriggerCount(): number {
    return this.state.triggers.reduce(
      (first, { count }) => Math.min(first, count ?? first),
      Infinity,
    );
  }

  isEnabled(line: number): boolean {
    return ((this.enabled >> line) & 1) !== 0;
  }

  /** Raises or lowers a line. If the processor is edge-triggered, each raising call interrupts. */
  signal(line: number, isUp: boolean): void {
    const { state } = this;
    const bit = 1 << line;
    state.held = isUp ? state.held | bit : state.held & ~bit;
    state.events = isUp ? state.events | bit : state.events & ~bit;
    this.updateCause(bit);
  }

  /** Raises a line until the handler that it leads to returns. */
  pulse(line: number): void {
    const { state } = this;
    state.pulsed |= 1 << line;
    state.served &= ~(1 << line);
    state.events |= 1 << line;
    this.updateCause(1 << line);
  }

  /** Lowers the given lines, if `pulse` raised them. */
  acknowledge(lines: number): void {
    const lowered = this.state.pulsed & lines;
    this.state.pulsed &= ~lowered;
    this.state.served &= ~lowered;
    this.updateCause(lowered);
  }

  /** Call as any exception is taken. */
  noteException(isInterrupt: boolean): void {
    const { state, pending } = this;
    const taken = this.isEdgeTriggered ? pending & -pending : pending;
    if (isInterrupt) state.served |= state.pulsed & taken;
    if (!this.isEdgeTriggered) return;
    const reported = isInterrupt ? taken : 0;
    state.events &= ~reported;
    this.cp0.change(
      CAUSE,
      (SELF_CLEARING_EVENTS | reported) << LINES_SHIFT,
      reported << LINES_SHIFT,
    );
  }

  /** Call as a handler returns. */
  noteReturn(): void {
    this.state.lastReturn = this.clock.cycles + 1;
    this.acknowledge(this.state.served);
  }

  isTriggeredAt(address: number): boolean {
    return this.triggerAddresses.has(address);
  }

  /**
   * Fires the triggers of the `interrupts` option that are due by now or at `pc`. Returns whether
   * any were.
   */
  fireTriggers(pc?: number): boolean {
    const { state, progress } = this;
    if (state.triggers.length === 0) return false;
    const isDue = ({ address, count }: PlacedTrigger): boolean =>
      count === undefined ? pc !== undefined && address === pc : count <= progress.count;
    const due = state.triggers.filter(isDue);
    state.triggers = state.triggers.filter((trigger) => !due.includes(trigger));
    for (const { line } of due) this.pulse(line);
    return due.length > 0;
  }

  private get enabled(): number {
    const mask = (this.cp0.get(STATUS) >> LINES_SHIFT) & 0xff;
    return this.isEdgeTriggered ? mask | UNMASKABLE_EVENTS : mask;
  }

  private get isEdgeTriggered(): boolean {
    return this.cp0.processor.takesInterruptsOnce;
  }

  private updateCause(lines: number): void {
    const { held, pulsed } = this.state;
    if (!this.isEdgeTriggered)
      this.cp0.change(CAUSE, lines << LINES_SHIFT, (held | pulsed) << LINES_SHIFT);
  }
}
