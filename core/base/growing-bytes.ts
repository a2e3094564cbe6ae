import { concatBytes } from './collections';

/** The contents of a file or a stream that is being written. */
export class GrowingBytes {
  /** The first bytes may be in a file system's cache, so they are copied before they change. */
  private isBorrowed = true;

  constructor(
    private bytes: Uint8Array = new Uint8Array(0),
    public length = bytes.length,
  ) {}

  get contents(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  write(position: number, bytes: Uint8Array): void {
    this.length = Math.max(this.length, position + bytes.length);
    if (this.length > this.bytes.length)
      this.bytes = concatBytes([this.bytes, new Uint8Array(this.length)]);
    else if (this.isBorrowed) this.bytes = new Uint8Array(this.bytes);
    this.isBorrowed = false;
    this.bytes.set(bytes, position);
  }
}
