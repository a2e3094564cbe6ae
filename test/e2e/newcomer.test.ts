import { expect, test } from 'vitest';
import { readText, writeFiles } from '../support/files';
import { useVsCode } from './fixture';

const open = useVsCode();

const CASES = {
  'tests/three.in': '3\n',
  'tests/three.out': '3 squared\n9\n',
  'hilo.json': JSON.stringify({
    tests: [
      { name: 'seven', call: 'square', registers: { $a0: 7 }, expect: { registers: { $v0: 49 } } },
    ],
  }),
};

/** It adds where it should multiply. */
const FIRST_TRY = `        .data
words:  .asciiz " squared\\n"
        .text
main:   li      $v0, 5
        syscall
        move    $s0, $v0
        move    $a0, $v0
        li      $v0, 1
        syscall
        la      $a0, words
        li      $v0, 4
        syscall
        move    $a0, $s0
        jal     square
        move    $a0, $v0
        li      $v0, 1
        syscall
        li      $v0, 10
        syscall

square: bltz    $a0, negative
        add     $v0, $a0, $a0
        jr      $ra
negative:
        neg     $a0, $a0
        j       square
`;

test('the walkthrough starts a program, which runs unsaved', async () => {
  const vscode = await open();
  const { page } = vscode;
  await vscode.command('Welcome: Open Walkthrough');
  await page.locator('.quick-input-list', { hasText: 'Get Started with MIPS' }).waitFor();
  await vscode.pick('Get Started with MIPS');
  await expect.poll(() => vscode.webview().locator('body').innerText()).toContain('Point at');
  await vscode.screenshot('walkthrough');
  await page.getByRole('button', { name: 'New MIPS Program' }).click();
  await expect.poll(() => vscode.text('.view-lines')).toContain('main:');
  await vscode.press('F5');
  await expect.poll(() => vscode.terminal()).toContain('Hello');
});

test('a first program is indented as it is typed, and says when it waits for input', async () => {
  const vscode = await open({ 'a.asm': '' });
  await vscode.page
    .locator('.explorer-folders-view .monaco-list-row', { hasText: 'a.asm' })
    .dblclick();
  await vscode.page.getByRole('button', { name: 'Profile:' }).waitFor();
  await vscode.page.keyboard.type('main:\nli $v0, 5\nsyscall\ndone:\nnop', { delay: 60 });
  await vscode.press('F5');
  await expect.poll(() => vscode.text('.statusbar')).toContain('Waiting for input');
  expect(readText(vscode.folder, 'a.asm')).toMatch(/^main:\n\s+li .*\n\s+syscall\ndone:\n\s+nop$/);
  await vscode.screenshot('waiting');
  await vscode.page.keyboard.type('1\n');
  await expect.poll(() => vscode.text('.statusbar')).not.toContain('Waiting for input');
});

test('it stays asleep until there is MIPS work', async () => {
  const vscode = await open({ 'a.c': 'int a;', 'a.out': '', 'b.asm': 'main: nop' });
  await vscode.page
    .locator('.explorer-folders-view .monaco-list-row', { hasText: 'a.c' })
    .dblclick();
  await vscode.command('Developer: Show Running Extensions');
  await expect.poll(() => vscode.text('.runtime-extensions-editor')).toContain('Activation');
  expect(await vscode.text('.runtime-extensions-editor')).not.toContain('HiLo');
  await vscode.command('View: Close All Editors');
  await vscode.openFile('b.asm');
  await vscode.command('Developer: Show Running Extensions');
  await expect.poll(() => vscode.text('.runtime-extensions-editor')).toContain('HiLo');
});

test('launch.json offers snippets', async () => {
  const launch = '{"version": "0.2.0", "configurations": [\n\n]}';
  const vscode = await open({ '.vscode/launch.json': launch, 'a.asm': 'nop' });
  await vscode.toggleRow('.explorer-folders-view', '.vscode');
  await vscode.openFile('launch.json');
  await vscode.page.getByRole('button', { name: 'Add Configuration' }).click();
  await expect
    .poll(() => vscode.rows('.suggest-widget'))
    .toContainEqual(expect.stringContaining('HiLo: Debug the open file'));
});

test('cases fail with a diff, are debugged, pass and show coverage', async () => {
  const vscode = await open({ 'square.asm': FIRST_TRY, ...CASES });
  const { page } = vscode;
  const states = () =>
    page
      .locator('.test-explorer .monaco-list-row')
      .evaluateAll((rows) => rows.map((row) => row.ariaLabel).join('\n'));
  await vscode.openFile('square.asm');
  await vscode.command('Testing: Focus on Test Explorer View');
  await page.locator('.test-explorer .monaco-tl-twistie').first().click();
  await vscode.command('Test: Run All Tests');
  await expect.poll(states).toMatch(/seven \(Failed\)[^]*three \(Failed\)/);
  await vscode.screenshot('cases-failed');
  await page
    .locator('.test-output-peek-tree .monaco-list-row', { hasText: 'Line 2' })
    .first()
    .click();
  await page.locator('.monaco-diff-editor', { hasText: '3 squared' }).first().waitFor();
  await vscode.screenshot('cases-diff');

  const seven = page.locator('.test-explorer .monaco-list-row', { hasText: 'seven' });
  await seven.hover();
  await seven.getByRole('button', { name: 'Debug Test' }).click();
  await expect.poll(() => vscode.stoppedLine()).toBe(21);
  await expect
    .poll(() => vscode.rows('.debug-variables'))
    .toContainEqual(expect.stringMatching(/a0 = 7 /));
  await vscode.screenshot('cases-debug');
  await vscode.command('Debug: Continue');
  await page.locator('.debug-toolbar').waitFor({ state: 'hidden' });

  writeFiles(vscode.folder, { 'square.asm': FIRST_TRY.replace('add ', 'mul ') });
  await vscode.command('Testing: Focus on Test Explorer View');
  await vscode.command('Test: Run All Tests with Coverage');
  await expect.poll(states).toMatch(/seven \(Passed\)[^]*three \(Passed\)/);
  await expect.poll(() => vscode.text('.test-coverage-list-item')).toContain('90');
});
