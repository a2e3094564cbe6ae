import { CAUSE, CAUSE_TI, COMPARE, COUNT, TIMER_LINE } from '../../isa/cp0';
import type { Clock } from './clock';
import type { Coprocessor0 } from './coprocessor0';
import type { Interrupts } from './interrupts';

const WRAP = 2 ** 32;

/** CP0's Count and Compare. It does not interrupt until Compare has been written. */
export class CountTimer {
  readonly state = { due: Infinity };

  constructor(
    private readonly cp0: Coprocessor0,
    private readonly clock: Clock,
    private readonly interrupts: Interrupts,
  ) {}

  /** Count as a program reads it. The stored register holds only its distance from the clock. */
  get count(): number {
    return (this.ticks + this.cp0.get(COUNT)) | 0;
  }

  set count(value: number) {
    this.cp0.put(COUNT, (value - this.ticks) | 0);
    if (this.state.due !== Infinity) this.arm();
  }

  /** Whether the timer is armed, and measures real time rather than instructions. */
  get isRealTime(): boolean {
    return this.state.due !== Infinity && this.period > 1;
  }

  compareWritten(): void {
    this.signal(false);
    this.arm();
  }

  tick(): void {
    this.signal(true);
    this.state.due += WRAP * this.period;
  }

  private get period(): number {
    return this.cp0.processor.countPeriod;
  }

  private get ticks(): number {
    return Math.floor(this.clock.cycles / this.period);
  }

  private arm(): void {
    const distance = (this.cp0.get(COMPARE) - this.count) >>> 0 || WRAP;
    this.state.due = (this.ticks + distance) * this.period;
  }

  private signal(isUp: boolean): void {
    const { cp0, interrupts } = this;
    interrupts.signal(TIMER_LINE, isUp);
    if (cp0.processor.hasVectors) cp0.change(CAUSE, CAUSE_TI, isUp ? ~0 : 0);
  }
}
