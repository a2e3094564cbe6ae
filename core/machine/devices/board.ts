import type { DeviceInput, PanelState } from '../../base/device-protocol';
import { type Device, type DeviceRegister, WORD_ONLY } from './device';

const LIGHTS = 0xffff;

/** A row of 16 LEDs and 16 switches. */
export class Board implements Device {
  readonly name = 'the LEDs and switches';
  readonly state = { leds: 0, switches: 0 };
  readonly registers: DeviceRegister[] = [
    {
      name: 'LED',
      offset: 0x40,
      size: 4,
      accessSizes: WORD_ONLY,
      value: () => this.state.leds,
      store: (value) => void (this.state.leds = value & LIGHTS),
    },
    {
      name: 'switch',
      offset: 0x44,
      size: 4,
      accessSizes: WORD_ONLY,
      value: () => this.state.switches,
      load: () => {
        this.onPoll();
        return this.state.switches;
      },
    },
  ];

  /** `onPoll` is called whenever the program reads the switches. */
  constructor(private readonly onPoll: () => void) {}

  shown(): Partial<PanelState> {
    return { board: { ...this.state } };
  }

  receive(input: DeviceInput): void {
    if (input.kind === 'switches') this.state.switches = input.value & LIGHTS;
  }
}
