import type { Clock } from '../cpu/clock';
import type { Interrupts } from '../cpu/interrupts';
import { type Device, type DeviceRegister, WORD_ONLY } from './device';

const Control = { enable: 1, mode: 6, interruptEnable: 8 } as const;
/** The cycles from being enabled to holding the preset value. */
const LOADING = 2;

/**
 * The timer of Beihang's CPU course. It counts down once in mode 0, and repeatedly in any other.
 */
export class IntervalTimer implements Device {
  readonly state = {
    due: Infinity,
    control: 0,
    preset: 0,
    /** What the count was last loaded with or stopped at. */
    count: 0,
    isExpired: false,
  };
  readonly registers: DeviceRegister[];

  constructor(
    private readonly clock: Clock,
    private readonly interrupts: Interrupts,
    readonly name: string,
    offset: number,
    private readonly line: number,
  ) {
    const { state } = this;
    const word = { size: 4, accessSizes: WORD_ONLY } as const;
    this.registers = [
      {
        ...word,
        name: 'control',
        offset,
        value: () => state.control,
        store: (value) => this.storeControl(value),
      },
      {
        ...word,
        name: 'preset',
        offset: offset + 4,
        value: () => state.preset,
        store: (value) => void (state.preset = value),
      },
      { ...word, name: 'count', offset: offset + 8, value: () => this.count },
    ];
  }

  willInterrupt(): boolean {
    const isAsked = (this.state.control & Control.interruptEnable) !== 0;
    return isAsked && this.interrupts.isEnabled(this.line);
  }

  tick(): void {
    const { state } = this;
    if (state.isExpired) return this.start(state.due);
    state.isExpired = true;
    state.count = 0;
    const repeats = (state.control & Control.mode) !== 0;
    // When it repeats, the line is up for one cycle.
    state.due = repeats ? state.due + 1 : Infinity;
    if (!repeats) state.control &= ~Control.enable;
    this.signal();
  }

  private get count(): number {
    const { due, count, isExpired } = this.state;
    return isExpired ? 0 : Math.min(count, due - this.clock.cycles);
  }

  private storeControl(value: number): void {
    const { state } = this;
    const wasRunning = (state.control & Control.enable) !== 0;
    state.control = value & 0xf;
    if (!(value & Control.enable)) {
      state.count = this.count;
      state.due = Infinity;
    } else if (!wasRunning) {
      this.start(this.clock.cycles);
    }
    this.signal();
  }

  private start(cycle: number): void {
    const { state } = this;
    state.isExpired = false;
    state.count = state.preset >>> 0;
    state.due = cycle + LOADING + Math.max(state.count, 1);
    this.signal();
  }

  private signal(): void {
    const { isExpired, control } = this.state;
    this.interrupts.signal(this.line, isExpired && (control & Control.interruptEnable) !== 0);
  }
}
