import { type ConsoleHost, PENDING, type Pending } from '../../core/base/host';
import type { Message } from '../../core/base/message';
import { InputBuffer } from '../../core/machine/input-buffer';
import type { Timer } from '../../platform/platform';
import type { Client } from '../client/client';
import { HOW_TO_TYPE } from './console-commands';

/**
 * A program that prints more than this in an interval waits for the next. Faster output would
 * queue up in the editor, where it delays Pause and Stop.
 */
const BYTES_PER_INTERVAL = 16384;
const INTERVAL_MS = 16;

/** A program's console, in the client's terminal or else in `output` events. */
export class ProgramConsole implements ConsoleHost {
  private readonly input = new InputBuffer();
  private readonly decoders = { stdout: new TextDecoder(), stderr: new TextDecoder() };
  private unsent = { stream: 'stdout' as 'stdout' | 'stderr', text: '' };
  private bytesThisInterval = 0;
  private timer: Timer | undefined;
  private hasAsked = false;
  private hasExplainedInput = false;

  /** `wake` is called when something that was pending may now go through. */
  constructor(
    private readonly client: Client,
    private readonly hasTerminal: boolean,
    private readonly wake: () => void,
  ) {}

  get isWaitingForInput(): boolean {
    return this.input.wanted !== undefined;
  }

  write(stream: 'stdout' | 'stderr', bytes: Uint8Array): true | Pending {
    if (this.bytesThisInterval >= BYTES_PER_INTERVAL) return PENDING;
    if (stream !== this.unsent.stream) this.flush();
    this.bytesThisInterval += bytes.length;
    this.unsent.stream = stream;
    this.unsent.text += this.decoders[stream].decode(bytes, { stream: true });
    this.timer ??= setTimeout(() => this.endInterval(), INTERVAL_MS);
    return true;
  }

  warn(message: Message): true | Pending {
    const line = `hilo: ${this.client.l10n.text(message)}\n`;
    return this.write('stderr', new TextEncoder().encode(line));
  }

  readLine(maxBytes: number, wholeEnding?: boolean): Uint8Array | Pending {
    return this.askingIfNeeded(this.input.readLine(maxBytes, wholeEnding), 'line');
  }

  readKey(): Uint8Array | Pending {
    return this.askingIfNeeded(this.input.readKey(), 'key');
  }

  get hasUnread(): boolean {
    return !this.input.isEmpty;
  }

  /** For when the machine is taken back from a read that was waiting. */
  stopWaiting(): void {
    this.input.wanted = undefined;
    this.hasAsked = false;
  }

  /** Without text, the input has ended. */
  provide(text: string | undefined): void {
    if (text === undefined) this.input.end();
    else this.input.append(new TextEncoder().encode(text));
    this.hasAsked = false;
    this.wake();
  }

  flush(): void {
    const { stream, text } = this.unsent;
    this.unsent.text = '';
    if (text === '') return;
    if (this.hasTerminal) this.client.notify('hilo/output', { text });
    else this.client.print(stream, text);
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.bytesThisInterval = 0;
  }

  private endInterval(): void {
    this.flush();
    this.timer = undefined;
    this.bytesThisInterval = 0;
    this.wake();
  }

  private askingIfNeeded(answer: Uint8Array | Pending, unit: 'line' | 'key'): Uint8Array | Pending {
    if (answer !== PENDING || this.hasAsked) return answer;
    this.hasAsked = true;
    this.flush();
    if (this.hasTerminal) this.client.notify('hilo/inputWanted', { unit });
    else if (!this.hasExplainedInput) this.client.printLine('console', HOW_TO_TYPE);
    this.hasExplainedInput = true;
    return PENDING;
  }
}
