/** The debugger in a worker of Chromium, beside the debugger in Node. */
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { buildSync } from 'esbuild';
import { chromium, type Page } from 'playwright-core';
import type { BenchPage, BrowserRun } from './browser-page';
import { exitLineOf, timeDebugger } from './debugger';
import {
  figure,
  isInstalled,
  median,
  milliseconds,
  printTable,
  requireSame,
  timeHilo,
} from './measuring';
import { INTEGER_WORKLOADS, REPEATS, workloadPath } from './workloads';

const ROUNDS = 5;

async function measure(page: Page, name: string): Promise<string[]> {
  // The debugger holds output to a rate that an editor can show, so `print` repeats little.
  const stdin = `${name === 'print' ? 20 : REPEATS.fast}\n`;
  const source = fs.readFileSync(workloadPath(name), 'utf8');
  const bundle = fs.readFileSync('dist/debugger-worker.js', 'utf8');
  const run: BrowserRun = { bundle, source, stdin, breakpointLine: exitLineOf(source) };
  const expected = timeHilo([workloadPath(name)], stdin, 1).output;
  const [desktop, browser]: [number[], number[]] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    desktop.push(await timeDebugger(workloadPath(name), stdin));
    const { seconds, output } = await page.evaluate(
      (given) => (globalThis as BenchPage).timeInWorker(given),
      run,
    );
    requireSame(`${name} in the browser`, expected, output);
    browser.push(seconds);
  }
  const [inBrowser, onDesktop] = [median(browser), median(desktop)];
  return [name, milliseconds(inBrowser), milliseconds(onDesktop), figure(inBrowser / onDesktop)];
}

export async function benchBrowser(): Promise<void> {
  if (!isInstalled('chromium'))
    return console.log('\nThe browser is left out: it needs `chromium`.');
  const executablePath = execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim();
  const browser = await chromium.launch({ executablePath });
  try {
    const page = await browser.newPage();
    const { outputFiles } = buildSync({
      entryPoints: ['bench/browser-page.ts'],
      bundle: true,
      write: false,
    });
    await page.addScriptTag({ content: outputFiles[0]?.text });
    const rows = [];
    for (const name of [...INTEGER_WORKLOADS, 'mandelbrot', 'print'])
      rows.push(await measure(page, name));
    printTable(
      `The debugger in Chromium ${browser.version()}`,
      ['Workload', 'Browser', 'Desktop', 'Time against the desktop'],
      rows,
    );
  } finally {
    await browser.close();
  }
}
