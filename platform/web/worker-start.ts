import { wrap } from 'comlink';
import type { Platform } from '../platform';
import type { EditorFiles, WorkerStart } from '../worker-protocol';
import { loadDetectorFrom } from './detector';
import { webPlatform } from './web-platform';

/** The first thing that a worker's entry does. It resolves when the extension has said what to serve. */
export function workerStart<Settings>(): Promise<{
  platform: Platform;
  port: MessagePort;
  settings: Settings;
}> {
  return new Promise((resolve) => {
    addEventListener('message', (event: MessageEvent<WorkerStart<Settings>>) => {
      const { port, filesPort, bundleFolder, settings, ...folders } = event.data;
      loadDetectorFrom(bundleFolder);
      resolve({ platform: webPlatform(wrap<EditorFiles>(filesPort), folders), port, settings });
    });
  });
}
