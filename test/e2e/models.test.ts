import { expect } from 'vitest';
import { test } from './harness/fixture';

const PROGRAM = `        .data
array:  .word   5, 6, 7, 8, 9, 10
        .text
main:   ori     $t8, $0, 10
        ori     $t9, $0, 3
        divu    $t8, $t9
        la      $t0, array
loop:   lw      $t1, 0($t0)
        addu    $t2, $t1, $t1
        sw      $t2, 0($t0)
        addiu   $t0, $t0, 4
        bne     $t1, 10, loop
        li      $v0, 10
        syscall
unused: jr      $ra
`;

test('the models show a finished run, recount it, and step by cycle from the keyboard', async ({
  open,
}) => {
  const vscode = await open({ 'a.asm': PROGRAM });
  await vscode.openFile('a.asm');
  await vscode.press('F5');
  await vscode.untilRunHasFinished();
  await vscode.clickInTitle('Pipeline');
  const view = await vscode.view('models');
  await view.getByText('43 instructions took 64 cycles').waitFor();
  await vscode.checkView('models', 'pipeline-finished');

  await view.getByRole('tab', { name: 'Pipeline' }).press('ArrowRight');
  await view.getByText('Turn a cache on').waitFor();
  await vscode.press('Tab', 'Space');
  await view.getByText('10 of 12 accesses hit').waitFor();
  const cache = view.getByRole('group', { name: 'Data cache' });
  await cache.getByLabel('Size').selectOption('16');
  await cache.getByText('2 ways of 16 bytes need 32 bytes').waitFor();
  await vscode.checkView('models', 'caches-impossible');
  await cache.getByLabel('Block').press('ArrowUp');
  await view.getByText('9 of 12 accesses hit').waitFor();
  await vscode.checkView('models', 'caches');
  await view.getByRole('tab', { name: 'Branches' }).click();
  await view.getByText('1 of 6 predictions were right').waitFor();
  await view.getByLabel('Prediction').selectOption('2-bit');
  await view.getByText('4 of 6 predictions were right').waitFor();
  await vscode.checkView('models', 'branches');
  await view.getByRole('tab', { name: 'Statistics' }).click();
  await view.getByText('1 of 12 lines of code never ran').waitFor();
  await view.getByRole('button', { name: 'Heat map' }).click();
  const counts = () =>
    vscode.page
      .locator('.view-line span[class*="ced-"]')
      .evaluateAll((spans) =>
        spans.map((span) => getComputedStyle(span, '::before').content).join(),
      );
  await expect.poll(counts).toMatch(/6×.*0×/);
  await vscode.checkView('models', 'statistics');
  // Nothing so far has started a second run.
  await view.locator('#run-strip', { hasText: 'Finished' }).waitFor();
  await vscode.untilProgramIs('over');

  await vscode.command('View: Focus First Editor Group');
  await vscode.untilEditorHasFocus();
  await vscode.setBreakpoint(4);
  await vscode.press('F5');
  await view.getByText('No instruction has run yet').waitFor();
  await expect.poll(() => vscode.stoppedLine()).toBe(4);
  await view.getByRole('tab', { name: 'Pipeline' }).click();
  await view.getByText('The first instruction is being fetched').waitFor();
  await vscode.checkView('models', 'pipeline-first');
  const stepTo = async (from: number, to: number) => {
    const direction = Math.sign(to - from);
    await view.getByLabel(direction > 0 ? 'Next cycle' : 'Previous cycle').focus();
    for (let cycle = from; cycle !== to; cycle += direction) {
      await view.locator('#stepper :focus[aria-disabled=false]').waitFor();
      await vscode.press('Enter');
      await view.locator('#cycle', { hasText: `Cycle ${cycle + direction}` }).waitFor();
    }
  };
  await stepTo(1, 5);
  expect(await view.locator('.datapath .forward').count()).toBe(2);
  await stepTo(5, 10);
  await vscode.checkView('models', 'pipeline');
  await stepTo(10, 9);
  await view.getByLabel('Forwarding').uncheck();
  await view.locator('.notes li', { hasText: 'waits for $t9' }).getByText('line 5').click();
  await expect.poll(() => vscode.cursorLine()).toBe(5);
});

test('a step by cycle that asks for input leaves the keys to the terminal', async ({ open }) => {
  const vscode = await open({ 'read.asm': `main: li $v0, 5\nsyscall\n${'nop\n'.repeat(6)}` });
  await vscode.openFile('read.asm');
  await vscode.command('HiLo: Show Pipeline');
  await expect.poll(() => vscode.stoppedLine()).toBe(1);
  const view = await vscode.view('models');
  await view.getByLabel('Next cycle').click();
  await view.locator('#cycle', { hasText: 'Cycle 2' }).waitFor();
  await view.getByLabel('Next cycle').click();
  await vscode.untilTerminalHasFocus();
  // A student takes a while to type, and the button must not take the focus meanwhile.
  await vscode.page.keyboard.type('1234\n', { delay: 600 });
  await vscode.untilProgramIs('paused');
  await expect.poll(() => vscode.terminal()).toContain('1234');
});

test('the datapath shows a fetch waiting while a load has the memory port', async ({ open }) => {
  const vscode = await open({
    'port.asm': `main: lw $t0, ($sp)\n${'nop\n'.repeat(6)}`,
    'hilo.json': '{ "sharedMemory": true }',
  });
  await vscode.openFile('port.asm');
  await vscode.command('HiLo: Show Pipeline');
  await expect.poll(() => vscode.stoppedLine()).toBe(1);
  await vscode.command('View: Toggle Panel Visibility');
  const view = await vscode.view('models');
  const fetches = [];
  for (const cycle of [2, 3, 4, 5]) {
    await view.getByLabel('Next cycle').click();
    await view.locator('#cycle', { hasText: `Cycle ${cycle}` }).waitFor();
    fetches.push(await view.locator('.datapath [data-stage="IF"] .heading').textContent());
    if (cycle === 4) await vscode.screenshot('pipeline-port');
  }
  expect(fetches).toEqual(['IF', 'IF', 'IF, stalled', 'IF']);
});

test("a CPU's log opens the debugger at the divergence, and a missing instruction is an error", async ({
  open,
}) => {
  const vscode = await open({
    'cpu.asm': 'main: ori $1, $0, 1\naddu $2, $1, $1\n',
    'cpu.log': '5@00000000: $ 1 <= 00000001\n15@00000004: $ 2 <= 00000000\n',
    'hilo.json': '{ "profile": "bare", "allowedInstructions": ["ori", "addu"] }',
  });
  await vscode.openFile('cpu.asm');
  await vscode.command("HiLo: Compare with a CPU's Log");
  await vscode.pick('cpu.log');
  await expect
    .poll(() => vscode.text('.exception-widget'))
    .toContain('Your CPU wrote the wrong value');
  expect(await vscode.stoppedLine()).toBe(2);
  await vscode.goTo(3);
  await vscode.page.keyboard.type('subu $3, $2, $1\n');
  await vscode.page.locator('.squiggly-error').first().waitFor();
  await vscode.hover(3, 2);
  await expect.poll(() => vscode.text('.monaco-hover')).toContain('is not in the list');
});
