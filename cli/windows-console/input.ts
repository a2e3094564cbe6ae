/**
 * Input from a Windows console. Reading it as a file would block until Enter, and give bytes in the
 * console's code page. Node's own stream does neither, but needs an event loop, so it gets a thread.
 */
import path from 'node:path';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { InputSource } from '../streams';
import type { ReaderData } from './reader';

export function consoleInput(): InputSource {
  const { port1, port2 } = new MessageChannel();
  const workerData: ReaderData = { port: port2, sent: new Int32Array(new SharedArrayBuffer(4)) };
  new Worker(path.join(__dirname, 'console-reader.js'), {
    workerData,
    transferList: [port2],
  }).unref();
  let received = 0;
  const poll = (): Uint8Array | undefined => {
    const chunk = receiveMessageOnPort(port1)?.message as Uint8Array | undefined;
    if (chunk) received++;
    return chunk;
  };
  return {
    poll,
    read() {
      for (let chunk = poll(); ; chunk = poll()) {
        if (chunk) return chunk;
        Atomics.wait(workerData.sent, 0, received);
      }
    },
  };
}
