import { expect } from 'vitest';
import { RESTRICTED_WORKER } from '../../scripts/web-server';
import { IS_WEB, test } from './harness/fixture';
import { extensionHostOf, extensionWorkersOf } from './harness/workers';

/** The loop is long enough to be compiled, if the policy lets it. */
const SUM = `main:   li      $t0, 1000000
        li      $a0, 0
loop:   addu    $a0, $a0, $t0
        addiu   $t0, $t0, -1
        bnez    $t0, loop
        li      $v0, 1
        syscall
        nop
`;

/**
 * Runs in the extension host, which cannot be put under the policy itself, since it loads extensions
 * with `new Function`. It starts each of their workers from the URL of a blob.
 */
function restrictWorkers({ path, policy }) {
  const urlOf = URL.createObjectURL;
  URL.createObjectURL = (blob) =>
    `${location.origin}${path}?${new URLSearchParams({ policy, script: urlOf(blob) })}`;
}

/** Runs in a worker. A debugger's own evaluation is exempt from the policy, but a timer is not. */
function canMakeFunctions() {
  return new Promise((resolve) => setTimeout(resolve))
    .then(() => new Function('return true')())
    .catch(() => false);
}

test.for([
  ['new Function', "script-src 'self' blob: 'wasm-unsafe-eval'"],
  ['WebAssembly too', "script-src 'self' blob:"],
])('a program runs under a policy that forbids %s', async ([, policy], { open, skip }) => {
  skip(!IS_WEB, 'Node has no Content Security Policy.');
  const vscode = await open({ 'sum.asm': SUM });
  const { page } = vscode;
  const host = await extensionHostOf(page);
  await host.evaluate(restrictWorkers, { path: RESTRICTED_WORKER, policy });

  await vscode.openFile('sum.asm');
  await vscode.setBreakpoint(8);
  await vscode.press('F5');
  await expect.poll(() => vscode.terminal()).toBe('1784293664');
  await expect.poll(() => vscode.stoppedLine()).toBe(8);
  await page.locator('.debug-toolbar .codicon-debug-step-back').click();
  await expect.poll(() => vscode.stoppedLine()).toBe(7);

  const workers = await extensionWorkersOf(page);
  const verdicts = await Promise.all(workers.map((worker) => worker.evaluate(canMakeFunctions)));
  expect(new Set(verdicts)).toEqual(new Set([false]));
});
