import { expect } from 'vitest';
import { IS_WEB, test } from './harness/fixture';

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

test('each button of the walkthrough works, in order', async ({ open }) => {
  const vscode = await open();
  const { page } = vscode;
  await vscode.command('Welcome: Open Walkthrough');
  await page.getByPlaceholder('Select a walkthrough').waitFor();
  await vscode.row('.quick-input-list', 'Get Started with MIPS').waitFor();
  await vscode.pickBySearch('MIPS', 'Get Started with MIPS');
  await expect.poll(() => vscode.webview().locator('body').innerText()).toContain('Point at');
  await vscode.screenshot('walkthrough');
  await page.getByRole('button', { name: 'New MIPS Program' }).click();
  await expect.poll(() => vscode.text('.view-lines')).toContain('main:');

  const press = async (step: string, name: string) => {
    await page.locator('.getting-started-step', { hasText: step }).click();
    await page.locator('.getting-started-step').getByRole('button', { name, exact: true }).click();
  };
  await press('Run it', 'Run');
  await expect.poll(() => vscode.terminal()).toContain('Hello');
  await vscode.view('registers');
  await vscode.screenshot('walkthrough-run');
  await press('Step forwards', 'Step');
  await vscode.untilProgramIs('paused');
  await vscode.screenshot('walkthrough-step');
  await press('Check it', 'Open Testing');
  await page.locator('.sidebar .title-label', { hasText: 'Testing' }).waitFor();
  await press('Match your course', 'Select Profile');
  await vscode.pickBySearch('spim', 'spim');
  await expect.poll(() => vscode.text('.statusbar')).toContain('Profile: spim');
});

test('a first program is indented as it is typed, and says when it waits for input', async ({
  open,
}) => {
  const vscode = await open({ 'a.asm': '' });
  await vscode.openFile('a.asm');
  await vscode.typeCode('main:\nli $v0, 5\nsyscall\ndone:\nnop');
  await vscode.press('F5');
  await expect.poll(() => vscode.text('.statusbar')).toContain('Waiting for input');
  expect(await vscode.folder.text('a.asm')).toMatch(/^main:\n\s+li .*\n\s+syscall\ndone:\n\s+nop$/);
  await vscode.screenshot('waiting');
  await vscode.typeInput('1', 'Enter');
  await expect.poll(() => vscode.text('.statusbar')).not.toContain('Waiting for input');
});

test('it stays asleep until there is MIPS work', async ({ open }) => {
  const vscode = await open({ 'a.c': 'int a;', 'a.out': '' });
  await vscode.openFile('a.c');
  await vscode.command('Developer: Show Running Extensions');
  await expect.poll(() => vscode.text('.runtime-extensions-editor')).toContain('Activation');
  expect(await vscode.text('.runtime-extensions-editor')).not.toContain('HiLo');
  // The list opens over the window, and the palette does not open until it is closed.
  await vscode.press('Escape');
  await vscode.page.locator('.runtime-extensions-editor').waitFor({ state: 'hidden' });
  await vscode.folder.write({ 'b.asm': 'main: nop' });
  // VS Code may not be watching the folder yet.
  await vscode.page.locator('.explorer-folders-view').hover();
  await vscode.page.getByLabel('Refresh Explorer').click();
  await vscode.openFile('b.asm');
  await vscode.command('Developer: Show Running Extensions');
  await expect.poll(() => vscode.text('.runtime-extensions-editor')).toContain('HiLo');
});

test('launch.json offers snippets', async ({ open, skip }) => {
  skip(IS_WEB, "code-server's build has no JSON language server for a browser.");
  const launch = '{"version": "0.2.0", "configurations": [\n\n]}';
  const vscode = await open({ '.vscode/launch.json': launch, 'a.asm': 'nop' });
  await vscode.toggleRow('.explorer-folders-view', '.vscode');
  await vscode.openFile('launch.json');
  // After the folder and the file, the breadcrumbs gain an item once JSON's server has answered.
  await vscode.page.locator('.breadcrumbs-control .monaco-breadcrumb-item').nth(2).waitFor();
  await vscode.page.getByRole('button', { name: 'Add Configuration' }).click();
  await expect
    .poll(() => vscode.rows('.suggest-widget'))
    .toContainEqual(expect.stringContaining('HiLo: Debug the open file'));
});

test('cases fail with a diff, are debugged, pass and show coverage', async ({ open }) => {
  const vscode = await open({ 'square.asm': FIRST_TRY, ...CASES });
  const { page } = vscode;
  const states = () =>
    page
      .locator('.test-explorer .monaco-list-row')
      .evaluateAll((rows) => rows.map((row) => row.ariaLabel).join('\n'));
  await vscode.openFile('square.asm');
  await vscode.command('Testing: Focus on Test Explorer View');
  await page.locator('.test-explorer .monaco-tl-twistie').first().click();
  await vscode.untilLateFeaturesStart();
  await vscode.command('Test: Run All Tests');
  await expect.poll(states).toMatch(/seven \(Failed\)[^]*three \(Failed\)/);
  await vscode.screenshot('cases-failed');
  await vscode.row('.test-output-peek-tree', 'Line 2').click();
  await page.locator('.monaco-diff-editor', { hasText: '3 squared' }).first().waitFor();
  await vscode.screenshot('cases-diff');

  const seven = vscode.row('.test-explorer', 'seven');
  await seven.hover();
  await seven.getByRole('button', { name: 'Debug Test' }).click();
  await expect.poll(() => vscode.stoppedLine()).toBe(21);
  await expect
    .poll(() => vscode.rows('.debug-variables'))
    .toContainEqual(expect.stringMatching(/a0 = 7$/));
  await vscode.screenshot('cases-debug');
  await vscode.command('Debug: Continue');
  await vscode.untilProgramIs('over');

  await vscode.folder.write({ 'square.asm': FIRST_TRY.replace('add ', 'mul ') });
  await vscode.command('Testing: Focus on Test Explorer View');
  await vscode.command('Test: Run All Tests with Coverage');
  await expect.poll(states).toMatch(/seven \(Passed\)[^]*three \(Passed\)/);
  await expect.poll(() => vscode.text('.test-coverage-list-item')).toContain('90');
});
