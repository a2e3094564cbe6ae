import { awaited, type Host } from '../../base/host';
import type { ResolvedOptions } from '../../options/profiles';
import type { Clock } from '../cpu/clock';
import type { Coprocessor0 } from '../cpu/coprocessor0';
import type { Interrupts } from '../cpu/interrupts';
import { ANY_SIZE, type Device, type DeviceRegister } from './device';
import { INTERRUPT_ENABLE, READY } from './keyboard';

/** The cycles that sending a character takes, which is the default of MARS's tool. */
const DELAY = 5;
const [MOVE_CURSOR, CLEAR_SCREEN] = [7, 12];

/** MARS treats two characters as commands. Returns the terminal's escape sequence for either. */
function marsCommand(word: number): string | undefined {
  const [column, row] = [word >>> 20, (word >>> 8) & 0xfff];
  if ((word & 0xff) === MOVE_CURSOR) return `\x1b[${row + 1};${column + 1}H`;
  return (word & 0xff) === CLEAR_SCREEN ? '\x1b[2J\x1b[H' : undefined;
}

export interface TransmitterParts {
  options: ResolvedOptions;
  host: Pick<Host, 'console'>;
  cp0: Coprocessor0;
  clock: Clock;
  interrupts: Interrupts;
}

/** The output half of MARS's and SPIM's terminal. It writes to the program's console. */
export class Transmitter implements Device {
  readonly name = 'the console';
  readonly state = { due: Infinity, word: 0, interrupts: false };
  readonly registers: DeviceRegister[] = [
    {
      name: 'control',
      offset: 8,
      size: 4,
      accessSizes: ANY_SIZE,
      value: () => (this.isReady ? READY : 0) | (this.state.interrupts ? INTERRUPT_ENABLE : 0),
      store: (value) => this.storeControl(value),
    },
    {
      name: 'data',
      offset: 12,
      size: 4,
      accessSizes: ANY_SIZE,
      value: () => this.state.word,
      store: (value) => this.send(value),
    },
  ];

  constructor(
    private readonly parts: TransmitterParts,
    private readonly line: number,
  ) {}

  willInterrupt(): boolean {
    return this.state.interrupts && this.parts.interrupts.isEnabled(this.line);
  }

  tick(): void {
    this.state.due = Infinity;
    this.signal();
  }

  private get isReady(): boolean {
    return this.state.due === Infinity;
  }

  private storeControl(value: number): void {
    this.state.interrupts = (value & INTERRUPT_ENABLE) !== 0;
    // In MARS only a finished character interrupts, and not merely being ready.
    if (!this.state.interrupts || !this.parts.cp0.processor.takesInterruptsOnce) this.signal();
  }

  private send(word: number): void {
    const { host, clock, options } = this.parts;
    const command = options.devices === 'mars' ? marsCommand(word) : undefined;
    const bytes = command ? new TextEncoder().encode(command) : Uint8Array.of(word);
    awaited(host.console.write('stdout', bytes));
    this.state.word = word;
    this.state.due = clock.cycles + DELAY;
    this.signal();
  }

  private signal(): void {
    this.parts.interrupts.signal(this.line, this.isReady && this.state.interrupts);
  }
}
