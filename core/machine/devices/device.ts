import type { DeviceInput, PanelState } from '../../base/device-protocol';

export interface DeviceRegister {
  name: string;
  /** From the start of the devices' addresses. */
  offset: number;
  /** The bytes that it occupies. */
  size: 1 | 4;
  /** The sizes of the loads and stores that it takes. */
  takes: readonly number[];
  /** What it holds, with no side effect. */
  value(): number;
  /** What a load does and gives, if that is more than its value. */
  load?(): number;
  /** Without it, a store is an error. It must suspend the machine before it changes anything. */
  store?(value: number): void;
}

/** MARS and SPIM let a program use any load or store on their devices. */
export const ANY_SIZE = [1, 2, 4];
export const WORD_ONLY = [4];

/** Something on the bus. It raises its interrupt lines through the machine. */
export interface Device {
  /** With its article, as a message would name it. */
  name: string;
  registers: readonly DeviceRegister[];
  /** All that changes. Its values are replaced, never changed, so a shallow copy is a snapshot. */
  state: object & {
    /** The cycle at which `tick` is called. */
    due?: number;
  };
  tick?(): void;
  receive?(input: DeviceInput): void;
  /** What a view of it shows. */
  shown?(): Partial<PanelState>;
  /** Whether its next tick leads to an interrupt. */
  willInterrupt?(): boolean;
  /** Whether input from the user would make it interrupt. */
  awaitsUser?(): boolean;
}
