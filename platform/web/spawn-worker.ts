import type { SpawnWorker } from '../worker-protocol';

export const spawnWebWorker: SpawnWorker = (script, onFailure) => {
  const worker = new Worker(script);
  worker.onerror = ({ message }) => onFailure(new Error(message || `${script} did not load.`));
  return {
    start: (message) => worker.postMessage(message, [message.port, message.filesPort]),
    terminate: () => worker.terminate(),
  };
};
