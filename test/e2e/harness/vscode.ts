/** A real VS Code with the packaged extension. Each window starts with a fresh profile. */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { QUIET_SETTINGS } from '../../../scripts/code-server';
import { launchBrowser } from './browser';
import { DiskFolder, type Files, MemoryFolder } from './folders';
import { type Platform, SERVERS } from './servers';
import { Workbench } from './workbench';

const SETTINGS = {
  ...QUIET_SETTINGS,
  // These keep the terminal's text in the DOM, and unsaved text unsaved.
  'terminal.integrated.gpuAcceleration': 'off',
  'files.autoSave': 'off',
  'files.hotExit': 'off',
  'editor.minimap.enabled': false,
  // A test leaves the pointer where it last clicked, and a tooltip there would cover the next target.
  'workbench.hover.delay': 1_000_000,
  // A terminal or a view that is still opening takes the focus, which would close the palette.
  'workbench.quickOpen.closeOnFocusLost': false,
  // Text is coloured when the page is idle, which a test can wait for, and not in a worker.
  'editor.experimental.asyncTokenization': false,
  // Animation is slow without a GPU.
  'workbench.reduceMotion': 'on',
  'editor.cursorBlinking': 'solid',
};

const MOST_RELOADS = 5;

export interface WindowOptions {
  settings?: object;
  /** The name of a workspace file, to open in place of the folder that holds it. */
  workspace?: string;
  /** Keeps the files in memory even where there is a disk. */
  isVirtual?: boolean;
}

export async function startVsCode(platform: Platform, serverFlags: string[] = []) {
  const home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'hilo-vscode-')));
  const [server, browser] = await Promise.all([
    SERVERS[platform](home, serverFlags),
    launchBrowser(path.join(home, 'browser')),
  ]);
  return {
    url: server.url,

    /** A window that has loaded nothing yet. */
    async newWindow({ isVirtual = platform === 'web' }: WindowOptions = {}) {
      const page = await browser.newPage(server.url);
      const folder = isVirtual
        ? new MemoryFolder(page)
        : new DiskFolder(path.join(fs.mkdtempSync(path.join(home, 'window-')), 'project'));
      return new Workbench(page, folder, path.join('test-results', platform));
    },

    /** Loads a folder of these files into a window, or else no folder. */
    async load(window: Workbench, files?: Files, { settings, workspace }: WindowOptions = {}) {
      const { page, folder } = window;
      const url = server.prepareWindow({ ...SETTINGS, ...settings });
      if (!files) url.searchParams.set('ew', 'true');
      else if (workspace) url.searchParams.set('workspace', `${folder.location}/${workspace}`);
      else url.searchParams.set('folder', folder.location);
      await Promise.all([files && folder.write(files), page.goto(url.href)]);
      await window.untilStarted();
      // VS Code starts from its cached copy of a workspace file, and can miss the real file if that
      // arrives during the start. The window then has no folders, and the next may miss it too.
      for (let reloads = 0; workspace && !(await window.hasFolders()); reloads++) {
        if (reloads === MOST_RELOADS) throw new Error(`VS Code did not read ${workspace}.`);
        await page.reload();
        await window.untilStarted();
      }
    },

    async close() {
      await browser.close();
      server.stop();
      fs.rmSync(home, { recursive: true, force: true, maxRetries: 3 });
    },
  };
}
