import { wrap } from 'comlink';
import { Localiser } from '../../core/base/localiser';
import type { Platform } from '../platform';
import type { EditorFiles, WorkerStart } from '../worker-protocol';
import { loadDetectorFrom } from './detector';
import { webPlatform } from './web-platform';

interface StartedWorker<Settings> {
  platform: Platform;
  port: MessagePort;
  settings: Settings;
}

/** The first thing that a worker's entry does. It resolves when the extension has said what to serve. */
export function workerStart<Settings>(): Promise<StartedWorker<Settings>> {
  return new Promise((resolve) => {
    addEventListener('message', (event: MessageEvent<WorkerStart<Settings>>) => {
      const { port, filesPort, bundleFolder, language, settings, ...folders } = event.data;
      loadDetectorFrom(bundleFolder);
      const l10n = new Localiser(language.tag, language.bundle);
      resolve({
        platform: webPlatform(wrap<EditorFiles>(filesPort), folders, l10n),
        port,
        settings,
      });
    });
  });
}
