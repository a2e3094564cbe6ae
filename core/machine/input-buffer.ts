import { concatBytes } from '../base/collections';
import { PENDING, type Pending } from '../base/host';

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;

/** The reading half of a console, for hosts to fill from wherever their input comes. */
export class InputBuffer {
  /** What the program is waiting for, if its last read was pending. */
  wanted: 'line' | 'key' | undefined;
  private unread: Uint8Array = new Uint8Array(0);
  private ended = false;

  get isEmpty(): boolean {
    return this.unread.length === 0;
  }

  append(bytes: Uint8Array): void {
    this.unread = concatBytes([this.unread, bytes]);
  }

  end(): void {
    this.ended = true;
  }

  readLine(maxBytes: number, wholeEnding = false): Uint8Array | Pending {
    const lineLength = this.unread.subarray(0, maxBytes + 2).indexOf(LINE_FEED) + 1;
    if (lineLength === 0) {
      return this.ended || this.unread.length >= maxBytes ? this.take(maxBytes) : this.wait('line');
    }
    const endingLength = this.unread[lineLength - 2] === CARRIAGE_RETURN ? 2 : 1;
    const fits = lineLength <= maxBytes + (wholeEnding ? endingLength : 0);
    return this.take(fits ? lineLength : maxBytes);
  }

  /** A Windows line ending is one key. */
  readKey(): Uint8Array | Pending {
    if (this.unread[0] === CARRIAGE_RETURN && this.unread[1] === LINE_FEED) this.take(1);
    return this.ended || this.unread.length > 0 ? this.take(1) : this.wait('key');
  }

  private take(count: number): Uint8Array {
    const taken = this.unread.slice(0, count);
    this.unread = this.unread.subarray(taken.length);
    this.wanted = undefined;
    return taken;
  }

  private wait(wanted: 'line' | 'key'): Pending {
    this.wanted = wanted;
    return PENDING;
  }
}
