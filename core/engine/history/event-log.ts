import { lastIndexAtMost } from '../../base/collections';
import { type Host, PENDING, type Pending } from '../../base/host';

interface Answer {
  /** The instruction count at which it was asked for. */
  count: number;
  value: unknown;
  size: number;
}

const ENTRY_OVERHEAD = 80;

function sizeOf(value: unknown): number {
  if (value instanceof Uint8Array) return 2 * ENTRY_OVERHEAD + value.buffer.byteLength;
  return ENTRY_OVERHEAD + (typeof value === 'string' ? 2 * value.length : 0);
}

/**
 * Everything that the host has told a machine. Running a stretch again gets the same answers from
 * here, and what the machine does to the outside world is not done twice.
 */
export class EventLog {
  /** Roughly how much memory it holds. */
  size = 0;
  /** The furthest that the machine has ever run. */
  private frontier = 0;
  private answers: Answer[] = [];
  private next = 0;
  /** Polls are many and seldom answered, so only the answers are kept, by their number. */
  private readonly keys: { count: number; value: Uint8Array }[] = [];

  constructor(private readonly now: () => number) {}

  get isReplaying(): boolean {
    return this.now() < this.frontier;
  }

  /** Call before the machine goes back to `count`. */
  rewind(count: number): void {
    this.frontier = Math.max(this.frontier, this.now());
    this.next = this.indexOf(count);
  }

  /** Makes the present the furthest point. */
  discardFuture(): void {
    this.frontier = this.now();
    this.next = this.indexOf(this.frontier);
    for (const { size } of this.answers.splice(this.next)) this.size -= size;
  }

  discardBefore(count: number): void {
    const dropped = this.indexOf(count);
    for (const { size } of this.answers.slice(0, dropped)) this.size -= size;
    this.answers = this.answers.slice(dropped);
    this.next -= dropped;
  }

  /** A host that answers from the log where it can, and otherwise asks `host` and takes note. */
  wrap({ sources, console, files, dialogs, clock, devices, entropy }: Host): Host {
    return {
      sources,
      console: {
        write: (stream, bytes) => this.isReplaying || this.watch(console.write(stream, bytes)),
        readLine: (maxBytes, wholeEnding) =>
          this.ask(() => console.readLine(maxBytes, wholeEnding)),
        readKey: () => this.ask(() => console.readKey()),
      },
      files: {
        open: (name, mode) => this.ask(() => files.open(name, mode)),
        read: (handle, position, length) => this.ask(() => files.read(handle, position, length)),
        write: (handle, position, bytes) => this.ask(() => files.write(handle, position, bytes)),
        close: (handle) => this.isReplaying || this.watch(files.close(handle)),
      },
      dialogs: { show: (dialog) => this.ask(() => dialogs.show(dialog)) },
      clock: {
        now: () => this.ask(() => clock.now()),
        sleep: (milliseconds) => this.isReplaying || this.watch(clock.sleep(milliseconds)),
      },
      devices: {
        isAttended: devices.isAttended,
        pollKey: (taken) => this.poll(taken, () => devices.pollKey(taken)),
        rest: (milliseconds) => this.isReplaying || devices.rest(milliseconds),
        play: (note, thenSleeps) => {
          if (!this.isReplaying) devices.play(note, thenSleeps);
        },
      },
      entropy: () => this.ask(entropy),
    };
  }

  private indexOf(count: number): number {
    return lastIndexAtMost(this.answers, count - 1, (answer) => answer.count) + 1;
  }

  /** A system call that has to wait starts again, and must then get the same answers as far as it had them. */
  private watch<Value>(value: Value): Value {
    if (value === PENDING) this.next = this.indexOf(this.now());
    return value;
  }

  /** A key from a future that was discarded is given again, so that none is lost. */
  private poll(taken: number, question: () => Uint8Array | Pending): Uint8Array | Pending {
    const logged = this.keys[taken];
    if (this.isReplaying) return logged?.count === this.now() ? logged.value : PENDING;
    const value = logged?.value ?? question();
    if (value !== PENDING) this.keys[taken] = { count: this.now(), value };
    return value;
  }

  private ask<Value>(question: () => Value): Value {
    const logged = this.answers[this.next];
    if (logged) {
      this.next++;
      // The machine is deterministic, so this is the answer to the same question.
      return logged.value as Value;
    }
    const value = this.watch(question());
    if (value === PENDING) return value;
    const size = sizeOf(value);
    this.next = this.answers.push({ count: this.now(), value, size });
    this.size += size;
    return value;
  }
}
