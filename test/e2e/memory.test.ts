import { expect } from 'vitest';
import { test } from './harness/fixture';

const PROGRAM = `        .data
text:   .asciiz "<b>hello</b>"
array:  .word   1, 2, 3
        .text
main:   li      $s0, 255
        sw      $s0, array
        jal     work
        sw      $zero, array + 8
        li      $v0, 10
        syscall
work:   addiu   $sp, $sp, -8
        sw      $ra, 4($sp)
        addiu   $t0, $t1, 1
        addiu   $sp, $sp, 8
        jr      $ra
`;

test('the memory view marks changes, edits, watches and follows', async ({ open }) => {
  const vscode = await open({ 'a.asm': PROGRAM });
  const { page } = vscode;
  await vscode.openFile('a.asm');
  await vscode.setBreakpoint(6);
  await vscode.press('F5');
  await expect.poll(() => vscode.stoppedLine()).toBe(6);
  await expect.poll(() => vscode.text('.view-lines')).toContain('$s0 = 255');

  const view = await vscode.showMemory();
  const cell = (address: number) => view.locator(`#at-${address}`);
  await view.getByText('<b>hello</b>').waitFor();
  await vscode.command('Debug: Step Over');
  await expect.poll(() => view.locator('.isChanged').allInnerTexts()).toEqual(['000000ff']);
  await expect.poll(() => vscode.stoppedLine()).toBe(7);
  await vscode.command('Step Back Into');
  await expect.poll(() => vscode.stoppedLine()).toBe(6);
  await expect.poll(() => cell(0x10010010).innerText()).toBe('00000001');

  await cell(0x10010010).click();
  await vscode.press('ArrowRight', 'Enter');
  await page.keyboard.type('0x2a\n');
  await expect.poll(() => cell(0x10010014).innerText()).toBe('0000002a');
  await vscode.press('ArrowRight', 'w');
  await view.locator('.isWatched').waitFor();
  await vscode.screenshot('memory');
  await vscode.command('Debug: Continue');
  await expect.poll(() => vscode.stoppedLine()).toBe(9);

  await view.getByLabel('Go to', { exact: true }).fill('$sp');
  await view.getByLabel('Follow').check();
  await view.getByText('$sp →').waitFor();
  await view.getByRole('grid').hover();
  await page.mouse.wheel(0, 100_000);
  await expect.poll(() => view.locator('.address').first().innerText()).toMatch(/^8/);
});

test('a warning stops when its filter is ticked, and formats, jumps and the speed can be chosen', async ({
  open,
}) => {
  const vscode = await open({ 'a.asm': PROGRAM });
  await vscode.openFile('a.asm');
  await vscode.setBreakpoint(6);
  await vscode.press('F5');
  await expect.poll(() => vscode.stoppedLine()).toBe(6);
  await vscode.command('Show All Values As');
  await vscode.pick('binary');
  await expect
    .poll(() => vscode.rows('.debug-variables'))
    .toContainEqual(expect.stringMatching(/^\$zero = 0b0/));

  await vscode.goTo(12);
  await vscode.command('Debug: Run to Cursor');
  await expect.poll(() => vscode.stoppedLine()).toBe(12);
  await vscode.tickFilter('Run-time warnings');
  await vscode.command('Set Speed');
  await vscode.pick('10 a second');
  await vscode.press('F5');
  await expect
    .poll(() => vscode.text('.exception-widget'))
    .toMatch(/`\$t1` is used here.*in main at a.asm:7/s);
  await vscode.screenshot('warning');

  await vscode.goTo(15);
  await vscode.command('Debug: Jump to Cursor');
  await expect.poll(() => vscode.stoppedLine()).toBe(15);
  await vscode.command('Open Disassembly View');
  await expect.poll(() => vscode.text('.disassembly-view')).toContain('03e00008 jr $ra');
});
