import path from 'node:path';
import { type Transferable, Worker } from 'node:worker_threads';
import type { SpawnWorker } from '../worker-protocol';

/** Runs a bundle that was made for a browser's worker on a thread of Node. */
export const spawnNodeWorker: SpawnWorker = (script, onFailure) => {
  const worker = new Worker(path.join(path.dirname(script), 'worker-scope.js'), {
    workerData: script,
  });
  worker.on('error', onFailure);
  return {
    // Node's ports are the web's, though its types keep the two apart.
    start: (message) =>
      worker.postMessage(message, [message.port, message.filesPort] as unknown as Transferable[]),
    terminate: () => void worker.terminate(),
  };
};
