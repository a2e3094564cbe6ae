import type { DeviceInput, PanelState } from '../../base/device-protocol';

export interface DeviceRegister {
  name: string;
  /** The register's distance from the first address of the devices. */
  offset: number;
  /** The register's size in bytes. */
  size: 1 | 4;
  /** The sizes of the loads and stores that the register accepts. */
  accessSizes: readonly number[];
  /** Whether a store also reaches the memory behind the register. */
  writesThrough?: boolean;
  /** Reads the register with no side effect. */
  value(): number;
  /** Does a load that has side effects. Without this method, a load reads `value`. */
  load?(): number;
  /**
   * Without this method, a store faults. If it must suspend, it does so before changing anything.
   */
  store?(value: number): void;
}

/** MARS and SPIM let a program use any load or store on their devices. */
export const ANY_SIZE = [1, 2, 4];
export const WORD_ONLY = [4];

/** A memory-mapped device. */
export interface Device {
  /** The name as a message would give it, such as "the keyboard". */
  name: string;
  registers: readonly DeviceRegister[];
  /**
   * All of the device's mutable state. Values are replaced whole, so a shallow copy is a snapshot.
   */
  state: object & {
    /** The cycle at which `tick` is called. */
    due?: number;
  };
  tick?(): void;
  receive?(input: DeviceInput): void;
  /** What the devices view shows of this device. */
  shown?(): Partial<PanelState>;
  /** Whether the next tick leads to an interrupt. */
  willInterrupt?(): boolean;
  /** Whether input from the user would make the device interrupt. */
  awaitsUser?(): boolean;
}
