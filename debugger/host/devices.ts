/** The debugger's side of the devices: the user's input going in, and what a view shows coming out. */
import { toBase64 } from '../../core/base/base64';
import type { DeviceInput, Note } from '../../core/base/device-protocol';
import { type DeviceHost, PENDING, type Pending } from '../../core/base/host';
import { rgbImage } from '../../core/base/rgb-image';
import type { Debuggee } from '../../core/debug/debuggee';
import { bitmapOf, bitmapPixels } from '../../core/machine/devices/display';
import type { Machine } from '../../core/machine/machine';
import { type DisplaySettings, formatDisplay } from '../../core/options/display';
import type { Timer } from '../../platform/platform';
import type { Client } from '../client/client';
import type { DevicesAnswer } from '../protocol';
import type { TimerClock } from './clock';
import type { ProgramConsole } from './console';

function areSame(words: Int32Array, others: Int32Array | undefined): boolean {
  if (words.length !== others?.length) return false;
  for (let index = 0; index < words.length; index++)
    if (words[index] !== others[index]) return false;
  return true;
}

export class ClientDevices implements DeviceHost {
  readonly isAttended = true;
  /** Undefined while nobody has asked for a display. */
  display: DisplaySettings | undefined;
  private restTimer: Timer | undefined;
  private waiting: DeviceInput[] = [];
  private lastRest = 0;
  private announced = 0;
  private sentPixels: Int32Array | undefined;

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

  /** It leaves out a picture that is the same as the last, unless `isFresh`. */
  look(machine: Machine, isFresh: boolean): DevicesAnswer {
    const { display } = this;
    const panel = machine.bus.shown;
    if (!display) return { panel };
    const bitmap = bitmapOf(machine, display);
    const shown = { settings: formatDisplay(display), address: bitmap?.address };
    if (!bitmap) return { panel, display: shown };
    const words = bitmapPixels(machine, bitmap);
    const isNew = isFresh || !areSame(words, this.sentPixels);
    this.sentPixels = words;
    const png = isNew
      ? toBase64(this.client.platform.encodePng(rgbImage(words, bitmap.columns)))
      : undefined;
    return { panel, display: { ...shown, png } };
  }

  dispose(): void {
    clearTimeout(this.restTimer);
  }
}
