import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { folderWith } from '../support/files';
import { startVsCode } from './workbench';

/** The other tests see the light theme. A window takes long to open, so both are for when someone will look. */
export const THEMES = process.env.HILO_BOTH_THEMES ? ['Light', 'Dark'] : ['Dark'];

/** Shares one VS Code among a file's tests. Each opens a window, whose last look is kept. */
export function useVsCode(options?: Parameters<typeof startVsCode>[0]) {
  let vscode: Awaited<ReturnType<typeof startVsCode>>;
  beforeAll(async () => void (vscode = await startVsCode(options)));
  afterAll(() => vscode.close());
  return async (files?: Parameters<typeof folderWith>[0]) => {
    const folder = files && folderWith(files);
    const workbench = await vscode.open(folder);
    onTestFinished(async ({ task }) => {
      await workbench.screenshot(task.name.replace(/\W+/g, '-').slice(0, 60));
      await workbench.page.close();
    });
    return Object.assign(workbench, { folder: folder ?? '' });
  };
}
