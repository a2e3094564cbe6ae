import type { DeviceInput, PanelState } from '../../base/device-protocol';
import type { Clock } from '../cpu/clock';
import type { Coprocessor0 } from '../cpu/coprocessor0';
import type { Interrupts } from '../cpu/interrupts';
import { ANY_SIZE, type Device, type DeviceRegister } from './device';

const COUNTER_PERIOD = 30;
const KEYPAD_COLUMNS = 4;

export interface DigitalLabParts {
  cp0: Coprocessor0;
  clock: Clock;
  interrupts: Interrupts;
  /** Called whenever the program reads the keypad. */
  onPoll: () => void;
}

function byte(
  name: string,
  offset: number,
  behaviour: Pick<DeviceRegister, 'value' | 'load' | 'store'>,
): DeviceRegister {
  return { name, offset, size: 1, accessSizes: ANY_SIZE, ...behaviour };
}

/** MARS's Digital Lab: two seven-segment digits, a keypad that is scanned by rows, and a counter. */
export class DigitalLab implements Device {
  readonly name = 'the Digital Lab';
  readonly state = {
    due: Infinity,
    right: 0,
    left: 0,
    scan: 0,
    counter: 0,
    pressed: undefined as number | undefined,
  };
  readonly registers = [
    byte('right digit', 0x10, {
      value: () => this.state.right,
      store: (value) => void (this.state.right = value),
    }),
    byte('left digit', 0x11, {
      value: () => this.state.left,
      store: (value) => void (this.state.left = value),
    }),
    byte('keypad row', 0x12, {
      value: () => this.state.scan,
      store: (value) => void (this.state.scan = value),
    }),
    byte('counter', 0x13, {
      value: () => this.state.counter,
      store: (value) => this.storeCounter(value),
    }),
    byte('keypad code', 0x14, {
      value: () => this.code,
      load: () => {
        this.parts.onPoll();
        return this.code;
      },
      store: () => undefined,
    }),
  ];

  constructor(
    private readonly parts: DigitalLabParts,
    private readonly lines: { counter: number; keypad: number },
  ) {}

  awaitsUser(): boolean {
    return (this.state.scan & 0xf0) !== 0;
  }

  willInterrupt(): boolean {
    return this.parts.interrupts.isEnabled(this.lines.counter);
  }

  shown(): Partial<PanelState> {
    const { left, right, pressed } = this.state;
    return { lab: { digits: [left, right], pressed } };
  }

  receive(input: DeviceInput): void {
    if (input.kind !== 'keypad') return;
    this.state.pressed = input.pressed;
    if (input.pressed !== undefined && this.awaitsUser())
      this.parts.interrupts.pulse(this.lines.keypad);
  }

  /** Time in a handler does not count, or a long handler would leave none for the program. */
  tick(): void {
    const { cp0, clock, interrupts } = this.parts;
    const { cycles } = clock;
    const since = cp0.isAtExceptionLevel ? cycles : interrupts.state.lastReturn;
    const isTime = cycles >= since + COUNTER_PERIOD;
    this.state.due = (isTime ? cycles : since) + COUNTER_PERIOD;
    if (isTime) interrupts.pulse(this.lines.counter);
  }

  /** A bit for the pressed key's column and one for its row, if that row is being scanned. */
  private get code(): number {
    const { pressed, scan } = this.state;
    if (pressed === undefined) return 0;
    const row = 1 << Math.floor(pressed / KEYPAD_COLUMNS);
    return (scan & 0x0f) === row ? (0x10 << (pressed % KEYPAD_COLUMNS)) | row : 0;
  }

  private storeCounter(value: number): void {
    this.state.counter = value;
    this.state.due = value === 0 ? Infinity : this.parts.clock.cycles + COUNTER_PERIOD;
  }
}
