/** The workers in which a browser runs extensions. */
import type { Page, Worker } from 'playwright-core';

const EXTENSION_HOST = 'ExtensionHostWorker';

/** Empty for a worker that ends before it answers. */
function nameOf(worker: Worker) {
  return worker.evaluate(() => self.name).catch(() => '');
}

/** Waits for it, if it has not started yet. */
export function extensionHostOf(page: Page) {
  return new Promise<Worker>((resolve) => {
    async function check(worker: Worker) {
      if ((await nameOf(worker)) !== EXTENSION_HOST) return;
      page.off('worker', check);
      resolve(worker);
    }
    page.on('worker', check);
    page.workers().forEach(check);
  });
}

/** Those that extensions have started. */
export async function extensionWorkersOf(page: Page) {
  const workers = page.workers();
  const names = await Promise.all(workers.map(nameOf));
  return workers.filter((_, index) => names[index].startsWith(`${EXTENSION_HOST} ->`));
}
