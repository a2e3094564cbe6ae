/** The thread that waits for what is typed, and passes it on. */
import tty from 'node:tty';
import { type MessagePort, workerData } from 'node:worker_threads';

export interface ReaderData {
  port: MessagePort;
  /** Counts the messages, so that the other thread can sleep until there is one. */
  sent: Int32Array;
}

const CONTROL_Z = 0x1a;
const { port, sent } = workerData as ReaderData;

/** An empty chunk is the end of the input. */
function send(chunk: Uint8Array = new Uint8Array(0)): void {
  port.postMessage(chunk);
  Atomics.add(sent, 0, 1);
  Atomics.notify(sent, 0);
}

process.on('uncaughtException', () => send());
new tty.ReadStream(0)
  .on('data', (chunk: Buffer) => send(chunk[0] === CONTROL_Z ? undefined : Uint8Array.from(chunk)))
  .on('end', () => send());
