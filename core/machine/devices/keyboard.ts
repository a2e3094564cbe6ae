import type { DeviceInput } from '../../base/device-protocol';
import { type Host, PENDING } from '../../base/host';
import { type KeyStep, parseKeyScript } from '../../options/key-script';
import type { ResolvedOptions } from '../../options/profiles';
import type { Clock } from '../cpu/clock';
import type { Coprocessor0 } from '../cpu/coprocessor0';
import type { Interrupts } from '../cpu/interrupts';
import type { Progress } from '../cpu/progress';
import { ANY_SIZE, type Device, type DeviceRegister } from './device';

export const READY = 1;
export const INTERRUPT_ENABLE = 2;

/** The cycles between looks for a key, while the keyboard interrupts or a script is to end the run. */
const TICK_PERIOD = 10_000;
/** The machine's time that an empty poll takes during a script's wait, so that waits pass quickly. */
const POLL_MILLISECONDS = 0.1;
/** A script's `{end}` comes anyway once the program has not looked for a key for this long. */
const END_TIMEOUT_MILLISECONDS = 30_000;

export interface KeyboardParts {
  options: ResolvedOptions;
  host: Pick<Host, 'devices'>;
  progress: Progress;
  cp0: Coprocessor0;
  clock: Clock;
  interrupts: Interrupts;
  /** Called when the program has looked for a key and found none. */
  onPoll: () => void;
}

/** The receiver of MARS's and SPIM's terminal. Keys queue up, so that none is lost. */
export class Keyboard implements Device {
  readonly name = 'the keyboard';
  readonly state = {
    due: Infinity,
    typed: [] as readonly number[],
    key: 0,
    isReady: false,
    interrupts: false,
    /** A program that never reads the control register gets its keys by reading the data. */
    isPolled: false,
    scriptStep: 0,
    /** The machine's time at which the script's present wait ends. */
    scriptResumes: undefined as number | undefined,
    lastPollTime: 0,
    /** How many keys the host has given. */
    taken: 0,
    isInputOver: false,
  };
  readonly registers: DeviceRegister[] = [
    {
      name: 'control',
      offset: 0,
      size: 4,
      accessSizes: ANY_SIZE,
      value: () => this.control,
      load: () => this.loadControl(),
      store: (value) => this.storeControl(value),
    },
    {
      name: 'data',
      offset: 4,
      size: 4,
      accessSizes: ANY_SIZE,
      value: () => this.state.key,
      load: () => this.loadKey(),
      store: (value) => void (this.state.key = value),
    },
  ];
  readonly endsRun: boolean;
  private readonly script: readonly KeyStep[] | undefined;

  constructor(
    private readonly parts: KeyboardParts,
    private readonly line: number,
  ) {
    const { keys } = parts.options;
    this.script = keys === undefined ? undefined : parseKeyScript(keys);
    this.endsRun = this.script?.some((step) => 'end' in step) ?? false;
    if (this.endsRun) this.state.due = TICK_PERIOD;
  }

  /** Brings the next tick, if there is one, forward to just after the current instruction. */
  tickSoon(): void {
    if (this.state.due !== Infinity) this.state.due = this.parts.clock.cycles + 1;
  }

  awaitsUser(): boolean {
    return this.state.interrupts;
  }

  receive(input: DeviceInput): void {
    const { state } = this;
    if (input.kind !== 'keys') return;
    // A key that is held down must not pile up behind a slow game.
    // A handler takes a ready key at once, so only the keys behind that one are a pile.
    const isBehind = state.typed.length > 0 || (state.isReady && !state.interrupts);
    if (input.isRepeat && isBehind) return;
    state.typed = [...state.typed, ...new TextEncoder().encode(input.text)];
    if (state.interrupts && !state.isReady) this.offer(this.takeTyped());
  }

  tick(): void {
    const { state } = this;
    const { cp0 } = this.parts;
    state.due += TICK_PERIOD;
    if (!state.interrupts) return this.endIfIgnored();
    // In MARS every key interrupts, even if the handler has left the last one unread.
    const replaces = cp0.processor.takesInterruptsOnce && cp0.acceptsInterrupts;
    if (!state.isReady || replaces) this.offer(this.nextKey());
  }

  private get control(): number {
    return (this.state.isReady ? READY : 0) | (this.state.interrupts ? INTERRUPT_ENABLE : 0);
  }

  private loadControl(): number {
    this.state.isPolled = true;
    this.poll();
    return this.control;
  }

  private storeControl(value: number): void {
    const { state } = this;
    const { clock, options } = this.parts;
    // MARS's register is plain memory, and games clear it to drop a key.
    if (options.devices === 'mars' && !(value & READY)) state.isReady = false;
    const wasEnabled = state.interrupts;
    state.interrupts = (value & INTERRUPT_ENABLE) !== 0;
    if (state.interrupts !== wasEnabled)
      state.due = state.interrupts || this.endsRun ? clock.cycles + TICK_PERIOD : Infinity;
    if (state.interrupts !== wasEnabled || !state.isReady) this.signal();
  }

  private loadKey(): number {
    const { state } = this;
    if (!state.isPolled && !state.interrupts) this.poll();
    state.isReady = false;
    this.signal();
    return state.key;
  }

  private poll(): void {
    if (!this.state.isReady) this.offer(this.nextKey());
    if (this.state.isReady) return;
    this.parts.onPoll();
    const { clock } = this.parts;
    if (this.state.scriptResumes !== undefined && clock.isVirtual)
      clock.state.sleptMilliseconds += POLL_MILLISECONDS;
  }

  private endIfIgnored(): void {
    const { state, parts } = this;
    const ignored = parts.clock.elapsedMilliseconds - state.lastPollTime - END_TIMEOUT_MILLISECONDS;
    if (ignored < 0) return;
    const waits = this.script
      ?.slice(state.scriptStep)
      .map((step) => ('wait' in step ? step.wait : 0));
    if (ignored >= (waits ?? []).reduce((sum, wait) => sum + wait, 0)) parts.progress.exit(0);
  }

  private offer(key: number | undefined): void {
    if (key === undefined) return;
    this.state.key = key;
    this.state.isReady = true;
    this.signal();
  }

  private signal(): void {
    this.parts.interrupts.signal(this.line, this.state.isReady && this.state.interrupts);
  }

  private takeTyped(): number | undefined {
    const [key] = this.state.typed;
    if (key !== undefined) this.state.typed = this.state.typed.slice(1);
    return key;
  }

  private nextKey(): number | undefined {
    return this.takeTyped() ?? (this.script ? this.nextScripted(this.script) : this.nextFromHost());
  }

  private nextFromHost(): number | undefined {
    const answer = this.state.isInputOver
      ? PENDING
      : this.parts.host.devices.pollKey(this.state.taken);
    if (answer === PENDING) return undefined;
    this.state.isInputOver = answer.length === 0;
    this.state.taken++;
    return answer[0];
  }

  private nextScripted(script: readonly KeyStep[]): number | undefined {
    const { state, parts } = this;
    state.lastPollTime = parts.clock.elapsedMilliseconds;
    for (let step = script[state.scriptStep]; step; step = script[state.scriptStep]) {
      if ('wait' in step) {
        const now = parts.clock.elapsedMilliseconds;
        if (now < (state.scriptResumes ??= now + step.wait)) return undefined;
        state.scriptResumes = undefined;
      }
      state.scriptStep++;
      if ('key' in step) return step.key;
      if ('wait' in step) continue;
      parts.progress.exit(0);
      break;
    }
    state.isInputOver = !parts.host.devices.isAttended;
    return undefined;
  }
}
