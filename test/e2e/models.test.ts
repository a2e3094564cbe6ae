import { expect } from 'vitest';
import { inTheme, test, THEMES } from './harness/fixture';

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

test.for(THEMES)(
  '%s: the pipeline steps by cycle, and the other models follow the run',
  async (theme, { open }) => {
    const vscode = await open({ 'a.asm': PROGRAM }, inTheme(theme));
    await vscode.openFile('a.asm');
    await vscode.command('HiLo: Show Pipeline');
    await expect.poll(() => vscode.stoppedLine()).toBe(4);
    await vscode.command('View: Toggle Panel Visibility');
    const view = await vscode.view('models');
    const stepTo = async (from: number, to: number) => {
      const direction = Math.sign(to - from);
      for (let cycle = from; cycle !== to; cycle += direction) {
        await view.getByLabel(direction > 0 ? 'Next cycle' : 'Previous cycle').click();
        await view.locator('#cycle', { hasText: `Cycle ${cycle + direction}` }).waitFor();
      }
    };
    await stepTo(1, 5);
    expect(await view.locator('.datapath .forward').count()).toBe(2);
    await stepTo(5, 10);
    await vscode.screenshot(`pipeline-${theme}`);
    await stepTo(10, 9);
    await view
      .locator('.notes .isNow', { hasText: 'waits for $t1, loaded on' })
      .getByText('line 8')
      .click();
    await expect.poll(() => vscode.cursorLine()).toBe(8);

    await view.getByLabel('Forwarding').uncheck();
    await view.locator('.notes', { hasText: 'waits for $t9' }).waitFor();
    await view.getByRole('tab', { name: 'Caches' }).click();
    await view.getByRole('textbox', { name: 'Data' }).fill('32:8:2');
    await vscode.press('Enter');
    await view.getByText('store to 0x10010000 was a hit').waitFor();
    await vscode.untilProgramIs('paused');
    await vscode.command('Debug: Continue');
    await view.getByText('9 of 12 accesses hit').waitFor();
    await vscode.screenshot(`caches-${theme}`);
    await view.getByRole('tab', { name: 'Branches' }).click();
    await view.getByText('1 of 6 branches were predicted').waitFor();
    await vscode.screenshot(`branches-${theme}`);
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
    await vscode.screenshot(`statistics-${theme}`);
  },
);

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
  await vscode.page.locator('.squiggly-error').waitFor();
  await vscode.hover(3, 2);
  await expect.poll(() => vscode.text('.monaco-hover')).toContain('is not in the list');
});
