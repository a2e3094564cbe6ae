/** The debugger's side of the devices: the user's input going in, and news of their use coming out. */
import type { DeviceInput, Note } from '../../core/base/device-protocol';
import { type DeviceHost, PENDING, type Pending } from '../../core/base/host';
import type { Debuggee } from '../../core/debug/debuggee';
import type { Machine } from '../../core/machine/machine';
import type { Timer } from '../../platform/platform';
import type { Client } from '../client/client';
import type { TimerClock } from './clock';
import type { ProgramConsole } from './console';

export class ClientDevices implements DeviceHost {
  readonly isAttended = true;
  private restTimer: Timer | undefined;
  private waiting: DeviceInput[] = [];
  private lastRest = 0;
  private announced = 0;

  constructor(
    private readonly client: Client,
    private readonly console: ProgramConsole,
    private readonly clock: TimerClock,
    private readonly wake: () => void,
  ) {}

  /** Input that was given to the console counts as typed. The user can always type more. */
  pollKey(): Uint8Array | Pending {
    return this.console.hasUnread ? this.console.readKey() : PENDING;
  }

  rest(milliseconds: number): true | Pending {
    const left = this.lastRest + milliseconds - performance.now();
    clearTimeout(this.restTimer);
    if (left >= 1) {
      this.restTimer = setTimeout(this.wake, left);
      return PENDING;
    }
    this.lastRest = performance.now();
    return true;
  }

  play(note: Note, thenSleeps: boolean): void {
    if (!(thenSleeps && this.clock.isSleeping(note.milliseconds)))
      this.client.notify('hilo/note', note);
  }

  /** Keys are for the console while a system call is waiting for them. */
  receive(input: DeviceInput): void {
    if (input.kind === 'keys' && this.console.isWaitingForInput) this.console.provide(input.text);
    else this.waiting.push(input);
    this.lastRest = 0;
  }

  /** Input must come between slices, and never while the machine is being taken back. */
  deliver(debuggee: Debuggee): void {
    for (const input of this.waiting.splice(0)) debuggee.input(input);
  }

  /** Tells the client if the program has touched another device. */
  announce({ bus }: Machine): void {
    if (bus.used.size === this.announced) return;
    this.announced = bus.used.size;
    this.client.notify('hilo/devicesUsed', { keyboard: bus.usesKeyboard, panel: bus.shown });
  }

  dispose(): void {
    clearTimeout(this.restTimer);
  }
}
