import { type ConsoleHost, PENDING, type Pending } from '../core/base/host';
import type { Message } from '../core/base/message';
import { InputBuffer } from '../core/machine/input-buffer';
import {
  type InputSource,
  isTerminal,
  PLAIN_INPUT,
  STANDARD_ERROR,
  STANDARD_INPUT,
  STANDARD_OUTPUT,
  warn,
  writeAll,
} from './streams';
import { consoleInput } from './windows-console/input';

const BUFFER_SIZE = 65536;
const POLL_INTERVAL_MS = 5;

/** A program's console on the command's own standard streams. It waits, and so never suspends. */
export class StandardConsole implements ConsoleHost {
  private readonly input = new InputBuffer();
  private readonly output = new Uint8Array(BUFFER_SIZE);
  private buffered = 0;
  private isTerminal: boolean | undefined;
  private openedSource: InputSource | undefined;
  private nextPoll = 0;

  write(stream: 'stdout' | 'stderr', bytes: Uint8Array): true {
    if (stream === 'stderr' || this.buffered + bytes.length > BUFFER_SIZE) {
      this.flush();
      writeAll(stream === 'stderr' ? STANDARD_ERROR : STANDARD_OUTPUT, bytes);
    } else {
      // Most writes are a few bytes, for which this beats `set`.
      for (const byte of bytes) this.output[this.buffered++] = byte;
    }
    return true;
  }

  warn(message: Message): true {
    this.flush();
    warn(message);
    return true;
  }

  readLine(maxBytes: number, wholeEnding?: boolean): Uint8Array {
    return this.read(() => this.input.readLine(maxBytes, wholeEnding));
  }

  readKey(): Uint8Array {
    return this.read(() => this.input.readKey());
  }

  /** A pipe or a file is waited for, which keeps a run the same each time. A terminal is not. */
  pollKey(): Uint8Array | Pending {
    if (!(this.isTerminal ??= isTerminal(STANDARD_INPUT))) return this.readKey();
    const now = performance.now();
    if (this.input.isEmpty && now >= this.nextPoll) {
      this.nextPoll = now + POLL_INTERVAL_MS;
      this.take(this.source.poll());
    }
    return this.input.readKey();
  }

  flush(): void {
    const bytes = this.output.subarray(0, this.buffered);
    this.buffered = 0;
    writeAll(STANDARD_OUTPUT, bytes);
  }

  private get source(): InputSource {
    return (this.openedSource ??=
      process.platform === 'win32' && isTerminal(STANDARD_INPUT) ? consoleInput() : PLAIN_INPUT);
  }

  private read(take: () => Uint8Array | Pending): Uint8Array {
    for (let bytes = take(); ; bytes = take()) {
      if (bytes !== PENDING) return bytes;
      // The prompt must be out before its answer is awaited.
      this.flush();
      this.take(this.source.read());
    }
  }

  private take(chunk: Uint8Array | undefined): void {
    if (chunk?.length === 0) this.input.end();
    else if (chunk) this.input.append(chunk);
  }
}
