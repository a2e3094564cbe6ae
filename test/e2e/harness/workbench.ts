import fs from 'node:fs';
import path from 'node:path';
import type { Locator, Page } from 'playwright-core';
import type { Folder } from './folders';
import { accessibilityViolations, findView, type Theme, THEMES } from './views';

const EXPLORER_ROWS = '.explorer-folders-view .monaco-list-row';
const QUICK_PICK_ROWS = '.quick-input-list .monaco-list-row';
const TERMINAL = '.terminal-wrapper.active .xterm';
const QUICK_FIX_WAIT_MS = 6000;
const MOST_QUICK_FIX_PRESSES = 5;

function normalised(text: string) {
  return text.replace(/[^\S\n]+/g, ' ').trim();
}

/**
 * What a user does and sees in one window. VS Code drops a key or a click that comes before its
 * target is ready, so each action waits for what it needs.
 */
export class Workbench {
  private readonly errors: string[] = [];

  constructor(
    readonly page: Page,
    readonly folder: Folder,
    private readonly resultsFolder: string,
  ) {
    page.on('console', (line) => line.type() === 'error' && this.errors.push(line.text()));
    page.on('pageerror', (error) => this.errors.push(error.stack ?? error.message));
  }

  /** A list of commands or languages has only those that were registered when it opened. */
  async untilStarted() {
    await this.untilMarked('code/didStartWorkbench');
    await this.untilMarked('code/didLoadExtensions');
  }

  /**
   * VS Code sets up some features only seconds after its start. Among them are showing a debugger's
   * generated source, and opening the results of a test run.
   */
  async untilLateFeaturesStart() {
    await this.untilMarked('code/didCreateWorkbenchContributions/4');
  }

  /** VS Code leaves a performance mark at each stage of its start. */
  private async untilMarked(mark: string) {
    await this.page.waitForFunction((name) => performance.getEntriesByName(name).length > 0, mark, {
      polling: 100,
      timeout: 60_000,
    });
  }

  async hasFolders() {
    const rows = this.page.locator(EXPLORER_ROWS);
    await rows.or(this.page.getByText('not yet added a folder')).first().waitFor();
    return (await rows.count()) > 0;
  }

  /** The status bar shows the profile once the language server has answered. */
  async untilLanguageServerAnswers() {
    await this.page.getByRole('button', { name: 'Profile:' }).waitFor();
  }

  async untilEditorHasFocus() {
    await this.page.locator('.editor-instance .monaco-editor.focused').waitFor();
  }

  /** A program that reads gives the terminal the focus, a moment after its prompt is shown. */
  async untilTerminalHasFocus() {
    await this.page.locator(`${TERMINAL}.focus`).waitFor();
  }

  /** The debugger's keys and commands depend on the state that its toolbar shows. */
  async untilProgramIs(state: 'running' | 'paused' | 'over') {
    const toolbar = this.page.locator('.debug-toolbar');
    if (state === 'over') await toolbar.waitFor({ state: 'hidden' });
    else
      await toolbar
        .locator(`.codicon-debug-${state === 'running' ? 'pause' : 'continue'}`)
        .waitFor();
  }

  /** The toolbar appears a moment after the run, so its absence alone does not mean the end. */
  async stopProgram() {
    await this.page.locator('.debug-toolbar').waitFor();
    await this.press('Shift+F5');
    await this.untilProgramIs('over');
  }

  /** The Registers view says so, even for a program that prints nothing. */
  async untilRunHasFinished() {
    await (await this.view('registers')).getByText('Finished').waitFor();
    await this.untilProgramIs('over');
  }

  async clickInTitle(name: string) {
    await this.page.locator('.editor-actions').getByRole('button', { name }).first().click();
  }

  async text(selector: string) {
    return normalised((await this.page.locator(selector).allInnerTexts()).join('\n'));
  }

  row(pane: string, label: string | RegExp) {
    return this.page.locator(`${pane} .monaco-list-row`, { hasText: label }).first();
  }

  /** The text of each row of a pane's tree, on one line. */
  async rows(pane: string) {
    const texts = await this.page.locator(`${pane} .monaco-list-row`).allInnerTexts();
    return texts.map((text) => normalised(text.replaceAll('\n', ' ')));
  }

  terminal() {
    return this.text(`${TERMINAL} .xterm-rows`);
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

  /** The editor indents a line only if it has coloured those above, which it does when idle. */
  async typeCode(text: string) {
    for (const character of text) {
      await this.page.keyboard.type(character);
      await this.page.evaluate(() => new Promise((idle) => requestIdleCallback(() => idle(true))));
    }
  }

  async typeInput(...keys: string[]) {
    await this.untilTerminalHasFocus();
    await this.press(...keys);
  }

  async focusTerminal() {
    await this.page.locator(TERMINAL).click();
  }

  /** The box of the palette, and of any other list or prompt that drops from the top. */
  get quickInput() {
    return this.page.locator('.quick-input-box input');
  }

  async pick(label: string) {
    await this.page.locator(QUICK_PICK_ROWS, { hasText: label }).first().click();
  }

  /** Rows are redrawn as matches arrive, which loses a click but not the Enter key. */
  async pickBySearch(query: string, label: string) {
    await this.quickInput.fill(query);
    const match = { hasText: label, has: this.page.locator('.highlight') };
    const index = await this.page
      .locator(QUICK_PICK_ROWS, match)
      .first()
      .getAttribute('data-index');
    for (let row = 0; row < Number(index); row++) await this.quickInput.press('ArrowDown');
    await this.page.locator(`${QUICK_PICK_ROWS}.focused`, match).waitFor();
    await this.quickInput.press('Enter');
  }

  /** The command must apply already, since the palette does not add it later. */
  async command(title: string) {
    await this.press('F1');
    await this.pickBySearch(`>${title}`, title);
  }

  /** Accepts the name that the Save dialog suggests, once it is this one. */
  async saveAs(name: string) {
    await this.page.waitForFunction(
      ([input, ending]) => input.value.endsWith(ending),
      [await this.quickInput.elementHandle(), `/${name}`],
    );
    await this.page.locator(QUICK_PICK_ROWS).first().waitFor();
    await this.quickInput.press('Enter');
  }

  /** A menu ignores clicks for its first moments, but not keys. */
  async chooseFromMenu(target: Locator, label: string) {
    await target.click({ button: 'right' });
    const item = this.page.getByRole('menuitem', { name: label });
    await item.hover();
    await item.press('Enter');
  }

  async openFile(name: string) {
    await this.page.locator(EXPLORER_ROWS, { hasText: name }).dblclick();
    const editor = `.monaco-editor.focused[data-uri$="/${encodeURIComponent(name)}"]`;
    await this.page.locator(editor).waitFor();
    if (name.endsWith('.asm')) await this.untilLanguageServerAnswers();
  }

  async goTo(line: number, column = 1) {
    await this.press('Control+g');
    await this.quickInput.fill(`:${line}:${column}`);
    await this.page.locator(QUICK_PICK_ROWS, { hasText: `line ${line}` }).waitFor();
    await this.quickInput.press('Enter');
    await this.untilEditorHasFocus();
  }

  async setBreakpoint(line: number) {
    await this.goTo(line);
    await this.press('F9');
    await this.page.locator('.glyph-margin-widgets .codicon-debug-breakpoint').first().waitFor();
  }

  async hover(line: number, column: number) {
    await this.goTo(line, column);
    await this.press('Control+k', 'Control+i');
  }

  /**
   * VS Code cancels the key's search if a move of the cursor or a new diagnostic starts its own, so
   * the key may be needed again. The light bulb is no way round that, since it moves and hides.
   */
  async showQuickFixes(line: number, column: number) {
    await this.goTo(line, column);
    const list = this.page.locator('.action-widget .monaco-list-row.focused').first();
    for (let presses = 1; ; presses++) {
      await this.press('Control+.');
      try {
        return await list.waitFor({ timeout: QUICK_FIX_WAIT_MS });
      } catch (error) {
        if (presses === MOST_QUICK_FIX_PRESSES) throw error;
      }
    }
  }

  async toggleRow(pane: string, label: string | RegExp) {
    const row = this.row(pane, label);
    const wasExpanded = await row.getAttribute('aria-expanded');
    await row.locator('.monaco-tl-twistie').click();
    await row.and(this.page.locator(`:not([aria-expanded="${wasExpanded}"])`)).waitFor();
  }

  async addWatch(expression: string) {
    const pane = this.page.locator('.pane', { has: this.page.locator('.debug-watch') });
    await pane.hover();
    await pane.getByLabel('Add Expression').click();
    await this.page.locator('.debug-watch input').fill(expression);
    await this.press('Enter');
    await this.row('.debug-watch', `${expression} =`).waitFor();
  }

  async tickFilter(label: string) {
    await this.row('.debug-breakpoints', label).getByRole('checkbox').click();
  }

  async showMemory() {
    await this.command('HiLo: Show Memory');
    return this.view('memory');
  }

  /** The page of one of HiLo's views, such as `memory`, once it has loaded. */
  view(name: string) {
    return findView(this.page, name);
  }

  /** Has axe-core check a view, and keeps a screenshot. `HILO_ALL_THEMES` does so in each theme. */
  async checkView(name: string, screenshotName: string) {
    const view = await this.view(name);
    const hadFocus = await view.evaluate(() => document.hasFocus());
    await this.inEachTheme(async (theme) => {
      await view.locator(`body.${theme.bodyClass}`).waitFor();
      await this.screenshot(screenshotName + theme.suffix);
      const found = await accessibilityViolations(view);
      if (found.length > 0) throw new Error(`In ${theme.name}:\n${found.join('\n')}`);
    });
    if (hadFocus) await view.evaluate(() => window.focus());
  }

  /** It ends in the light theme, in which a window starts. */
  private async inEachTheme(look: (theme: Theme) => Promise<void>) {
    const [usual, ...others] = THEMES;
    await look(usual);
    if (!process.env.HILO_ALL_THEMES) return;
    for (const theme of [...others, usual]) {
      await this.page.evaluate(() => window.focus());
      await this.command('Preferences: Color Theme');
      await this.page.getByPlaceholder('Select Color Theme').waitFor();
      await this.pickBySearch(theme.name, theme.name);
      await this.page.locator(`.monaco-workbench.${theme.workbenchClass}`).waitFor();
      if (theme !== usual) await look(theme);
    }
  }

  /** The page of a webview of VS Code's own, if no other is open. */
  webview() {
    return this.page.frameLocator('iframe.webview').frameLocator('#active-frame');
  }

  async screenshot(name: string) {
    await this.page.screenshot({ path: path.join(this.resultsFolder, `${name}.png`) });
  }

  /** Keeps the window's last look, and the errors in the browser's console, under a name. */
  async close(name: string) {
    try {
      await this.screenshot(name);
      fs.writeFileSync(path.join(this.resultsFolder, `${name}.log`), this.errors.join('\n'));
    } finally {
      await this.page.close();
    }
  }
}
