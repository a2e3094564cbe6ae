/** Headless Chromium, whose windows share compiled scripts and nothing else. */
import { execFileSync } from 'node:child_process';
import { chromium } from 'playwright-core';

const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  // The cache takes no entry that is a large share of it, and the workbench's script has 20 MB.
  `--disk-cache-size=${2 ** 30}`,
];

export async function launchBrowser(profileFolder: string) {
  const executablePath =
    process.env.CHROMIUM ??
    execFileSync('sh', ['-c', 'command -v chromium'], { encoding: 'utf8' }).trim();
  // Only a profile on disk keeps compiled code from one window to the next.
  const context = await chromium.launchPersistentContext(profileFolder, {
    executablePath,
    args: FLAGS,
    viewport: { width: 1280, height: 720 },
    locale: 'en-US',
  });
  context.setDefaultTimeout(30_000);
  return {
    /** A blank page, in a browser that has forgotten what VS Code at this address stored. */
    async newPage(url: string) {
      const page = await context.newPage();
      const session = await context.newCDPSession(page);
      await session.send('Storage.clearDataForOrigin', {
        origin: new URL(url).origin,
        storageTypes: 'indexeddb,local_storage',
      });
      await session.detach();
      return page;
    },
    close: () => context.close(),
  };
}
