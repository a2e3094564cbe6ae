/** A real VS Code, with a fresh profile and the packaged extension, in headless Chromium. */
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { chromium, type Locator, type Page } from 'playwright-core';
import { QUIET_SETTINGS, startCodeServer } from '../../scripts/code-server';

const SETTINGS = {
  ...QUIET_SETTINGS,
  // These keep the terminal's text in the DOM, and unsaved text unsaved.
  'terminal.integrated.gpuAcceleration': 'off',
  'files.autoSave': 'off',
  'files.hotExit': 'off',
  'editor.minimap.enabled': false,
};
const EXPLORER_ROWS = '.explorer-folders-view .monaco-list-row';
const BROWSER_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

export async function startVsCode({ settings = {}, flags = [] as string[] } = {}) {
  const home = fs.mkdtempSync(path.join(os.tmpdir(), 'hilo-vscode-'));
  const vsix = path.resolve('hilo.vsix');
  const server = await startCodeServer({
    home,
    vsix,
    password: undefined,
    settings: { ...SETTINGS, ...settings },
    flags,
  });
  const executablePath =
    process.env.CHROMIUM ??
    execFileSync('sh', ['-c', 'command -v chromium'], { encoding: 'utf8' }).trim();
  const browser = await chromium.launch({ executablePath, args: BROWSER_FLAGS });
  return {
    url: server.url,
    newPage: () => browser.newPage({ viewport: { width: 1400, height: 900 }, locale: 'en-US' }),
    /** Opens a window on a folder, or an empty one. */
    async open(folder?: string) {
      const page = await this.newPage();
      page.setDefaultTimeout(30_000);
      await page.goto(
        `${server.url}?${folder ? `folder=${encodeURIComponent(folder)}` : 'ew=true'}`,
      );
      await page
        .locator(folder ? EXPLORER_ROWS : '.editor-group-watermark')
        .first()
        .waitFor();
      return new Workbench(page);
    },
    async close() {
      await browser.close();
      server.stop();
      fs.rmSync(home, { recursive: true, force: true, maxRetries: 3 });
    },
  };
}

function normalised(text: string) {
  return text.replace(/[^\S\n]+/g, ' ').trim();
}

/** What a user does and sees in one window. */
export class Workbench {
  constructor(readonly page: Page) {}

  async text(selector: string) {
    return normalised((await this.page.locator(selector).allInnerTexts()).join('\n'));
  }

  /** The text of each row of a pane's tree, on one line. */
  async rows(pane: string) {
    const texts = await this.page.locator(`${pane} .monaco-list-row`).allInnerTexts();
    return texts.map((text) => normalised(text.replaceAll('\n', ' ')));
  }

  terminal() {
    return this.text('.terminal-wrapper.active .xterm-rows');
  }

  async cursorLine() {
    return Number(/Ln (\d+)/.exec(await this.text('[id="status.editor.selection"]'))?.[1]);
  }

  /** The line of the innermost frame, while the program is stopped. */
  async stoppedLine() {
    return Number(
      /(\d+):\d+/.exec(await this.text('.debug-call-stack .stack-frame .line-number'))?.[1],
    );
  }

  async press(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async pick(label: string) {
    await this.page
      .locator('.quick-input-list .monaco-list-row', { hasText: label })
      .first()
      .click({ timeout: 3000 });
  }

  /** The palette lists the commands that there were when it opened, so it may take several tries. */
  async command(title: string, triesLeft = 5): Promise<void> {
    try {
      await this.press('F1');
      await this.page.locator('.quick-input-box input').fill(`>${title}`, { timeout: 3000 });
      await this.pick(title);
    } catch (error) {
      if (triesLeft === 0) throw error;
      await this.press('Escape');
      await this.command(title, triesLeft - 1);
    }
  }

  /** A row that is being redrawn ignores a right click, and a menu one that comes as it opens. */
  async chooseFromMenu(target: Locator, label: string, triesLeft = 5): Promise<void> {
    try {
      await target.click({ button: 'right' });
      await this.page.getByRole('menuitem', { name: label }).click({ delay: 200, timeout: 3000 });
    } catch (error) {
      if (triesLeft === 0) throw error;
      await this.press('Escape');
      await this.chooseFromMenu(target, label, triesLeft - 1);
    }
  }

  /** VS Code now and then shows a workspace that is new to it with no folders, so this may reload. */
  async openWorkspace(file: string, triesLeft = 3): Promise<void> {
    await this.page.goto(new URL(`?workspace=${encodeURIComponent(file)}`, this.page.url()).href);
    try {
      await this.page.locator(EXPLORER_ROWS).first().waitFor({ timeout: 15_000 });
    } catch (error) {
      if (triesLeft === 0) throw error;
      await this.openWorkspace(file, triesLeft - 1);
    }
  }

  async openFile(name: string) {
    await this.page.locator(EXPLORER_ROWS, { hasText: name }).dblclick();
    await this.extensionIsReady();
  }

  /** The breadcrumbs gain an item for symbols once the language server has answered. */
  async extensionIsReady() {
    await this.page.locator('.breadcrumbs-control .monaco-breadcrumb-item').nth(1).waitFor();
  }

  async goTo(line: number, column = 1) {
    await this.press('Control+g');
    await this.page.locator('.quick-input-box input').fill(`:${line}:${column}`);
    await this.press('Enter');
  }

  async hover(line: number, column: number) {
    await this.goTo(line, column);
    await this.press('Control+k', 'Control+i');
  }

  async toggleRow(pane: string, label: string | RegExp) {
    await this.page
      .locator(`${pane} .monaco-list-row`, { hasText: label })
      .first()
      .locator('.monaco-tl-twistie')
      .click();
  }

  async addWatch(expression: string) {
    const pane = this.page.locator('.pane', { has: this.page.locator('.debug-watch') });
    await pane.hover();
    await pane.getByLabel('Add Expression').click();
    await this.page.locator('.debug-watch input').fill(expression);
    await this.press('Enter');
  }

  async tickFilter(label: string) {
    await this.page
      .locator('.debug-breakpoints .monaco-list-row', { hasText: label })
      .getByRole('checkbox')
      .click();
  }

  async showMemory() {
    await this.command('HiLo: Show Memory');
    return this.webview();
  }

  /** The page of the one webview that is open. */
  webview() {
    return this.page.frameLocator('iframe.webview').frameLocator('#active-frame');
  }

  async screenshot(name: string) {
    await this.page.screenshot({ path: `test-results/${name}.png` });
  }
}
