import type { DeviceInput, PanelState } from '../../base/device-protocol';
import { type Arena, PAGE_BITS, StopRequest } from '../arena';
import type { Interrupts } from '../cpu/interrupts';
import { type Access, Faulted } from '../fault';
import type { Device, DeviceRegister } from './device';
import { Keyboard } from './keyboard';
import { Robot, ROBOT_OFFSET } from './robot';

/**
 * Thrown when the interpreter's inner loop reaches a device. Devices need the exact instruction
 * count, so the engine runs that instruction again outside the loop.
 */
export class CountNeeded extends Error {}

/** A register, and the device that it belongs to. */
export interface Port {
  device: Device;
  register: DeviceRegister;
}

function lowBytes(value: number, size: number): number {
  return size === 4 ? value | 0 : value & ((1 << (8 * size)) - 1);
}

/** Connects the devices to addresses and to time. An address between their registers is memory. */
export class Bus {
  readonly robot: Robot | undefined;
  /** The devices that the program has accessed, which are the ones worth showing. */
  readonly used = new Set<Device>();
  /** `inputs` counts the inputs from the user so far. */
  readonly state = { inputs: 0 };
  /** False while the interpreter's inner loop runs, since that updates the count only at its end. */
  isCountExact = true;
  /** The physical page that the devices are on, except the robot, which has its own. */
  private readonly page: number | undefined;
  private readonly robotPage: number;
  private readonly ports = new Map<number, Port>();
  private readonly timed: readonly Device[];
  private readonly keyboard: Keyboard | undefined;

  /** The offsets of the devices' registers are from the physical address `base`. */
  constructor(
    readonly devices: readonly Device[],
    base: number,
    private readonly bigEndian: boolean,
    private readonly arena: Arena,
    private readonly interrupts: Interrupts,
  ) {
    this.page = this.devices.length > 0 ? base >>> PAGE_BITS : undefined;
    this.robotPage = (base + ROBOT_OFFSET) >>> PAGE_BITS;
    this.robot = this.devices.find((device) => device instanceof Robot);
    this.timed = this.devices.filter((device) => 'tick' in device);
    this.keyboard = this.devices.find((device) => device instanceof Keyboard);
    for (const device of this.devices) {
      for (const register of device.registers) {
        for (let byte = 0; byte < register.size; byte++)
          this.ports.set(base + register.offset + byte, { device, register });
      }
    }
  }

  /** The cycle at which a device next acts. */
  get due(): number {
    let due = Infinity;
    for (const { state } of this.timed) due = Math.min(due, state.due ?? due);
    return due;
  }

  get awaitsUser(): boolean {
    return this.used.size > 0 && this.devices.some((device) => device.awaitsUser?.());
  }

  /** Whether a device is going to interrupt without anybody's help. */
  get willInterrupt(): boolean {
    return this.timed.some((device) => device.state.due !== Infinity && device.willInterrupt?.());
  }

  /** Whether a script of keys is going to end the run. */
  get willEndRun(): boolean {
    return this.keyboard?.endsRun ?? false;
  }

  get usesKeyboard(): boolean {
    return this.keyboard !== undefined && this.used.has(this.keyboard);
  }

  /** Whether no key will ever come. */
  get isInputOver(): boolean {
    return this.keyboard?.state.isInputOver ?? false;
  }

  get shown(): PanelState {
    return [...this.used].reduce((all, device) => ({ ...all, ...device.shown?.() }), {});
  }

  /** Whether a physical page has registers on it. */
  hasPage(page: number): boolean {
    return page === this.page || (page === this.robotPage && this.robot?.isConnected === true);
  }

  portAt(physical: number): Port | undefined {
    return this.hasPage(physical >>> PAGE_BITS) ? this.ports.get(physical) : undefined;
  }

  /** Call for a store to one of the devices' pages that reaches no register. */
  noteStrayStore(page: number): void {
    if (page === this.robotPage) this.robot?.noteStrayStore();
  }

  catchUp(cycle: number): void {
    for (const device of this.timed)
      while ((device.state.due ?? Infinity) <= cycle) device.tick?.();
  }

  /** Sleeping takes no cycles, so the keyboard must be told that time has passed. */
  noteSleep(): void {
    this.keyboard?.tickSoon();
    this.arena.requestStop(StopRequest.reschedule);
  }

  receive(input: DeviceInput): void {
    this.state.inputs++;
    if (input.kind === 'interrupt') this.interrupts.pulse(input.line);
    else for (const device of this.devices) device.receive?.(input);
  }

  /** Faults unless the register accepts the access. A narrow access reaches its low bytes. */
  checkAccess({ device, register }: Port, address: number, size: number, access: Access): void {
    if (!this.isCountExact) throw new CountNeeded();
    const within = address % register.size;
    const lowEnd = this.bigEndian ? register.size - size : 0;
    const fits = register.accessSizes.includes(size) && address % size === 0;
    const isWellFormed = fits && (within === 0 || within === lowEnd);
    if (!isWellFormed || (access === 'store' && !register.store)) {
      throw new Faulted({
        code: 'device-access',
        access,
        address,
        size,
        device: device.name,
        register: register.name,
        registerSize: register.size,
        isReadOnly: isWellFormed,
      });
    }
    this.arena.requestStop(StopRequest.reschedule);
    this.used.add(device);
  }

  load({ register }: Port, size: number): number {
    return lowBytes(register.load?.() ?? register.value(), size);
  }

  store({ register }: Port, size: number, value: number): void {
    register.store?.(lowBytes(value, Math.min(size, register.size)));
  }
}
