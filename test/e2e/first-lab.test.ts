import { expect } from 'vitest';
import { test } from './harness/fixture';
import { registersIn } from './harness/registers';

const LAB = `        .data
array:  .word   3, 4, 0
half:   .float  0.5
        .text
main:   la      $s0, array
        lw      $t0, 0($s0)
        lw      $t1, 4($s0)
        add     $t2, $t0, $t1
        sw      $t2, 8($s0)
        div     $t2, $t1
        l.s     $f0, half
        cvt.d.s $f2, $f0
        li      $v0, 10
        syscall
`;

test('F5 leaves the registers and the data to look at, and one click steps back', async ({
  open,
}) => {
  const vscode = await open({ 'lab.asm': LAB });
  await vscode.openFile('lab.asm');
  await vscode.press('F5');
  const { view, cell, value, marked, strip } = await registersIn(vscode);
  await expect.poll(strip).toMatch(/^Finished/);
  await vscode.untilProgramIs('over');
  expect([await value('$t2'), await value('$hi')]).toEqual(['7', '3']);
  expect(await view.locator('#labels').innerText()).toContain('array [3, 4, 7]');
  expect(await marked('written')).toEqual(['$v0']);
  expect(await marked('unused')).toEqual(expect.arrayContaining(['$t3', '$ra']));
  const bottoms = await view
    .getByRole('gridcell')
    .evaluateAll((cells) => cells.map((each) => each.getBoundingClientRect().bottom));
  expect(bottoms).toHaveLength(35);
  expect(Math.max(...bottoms)).toBeLessThan(await view.evaluate(() => innerHeight));
  expect(await vscode.page.locator('.part.panel').isVisible()).toBe(false);
  await vscode.checkView('registers', 'registers-finished');

  await view.getByRole('tab', { name: 'CPU' }).focus();
  await vscode.press('ArrowRight');
  await expect.poll(() => cell('$status').innerText()).toContain('IE 1');
  await vscode.checkView('registers', 'registers-cp0');
  await view.getByRole('tab', { name: 'FPU' }).click();
  await cell('$f2').click();
  await expect.poll(() => view.locator('#readings').innerText()).toContain('1022 − 1023 = -1');
  await vscode.checkView('registers', 'registers-fpu');
  await view.getByRole('tab', { name: 'CPU' }).click();
  await view.getByRole('radio', { name: 'Hex' }).click();
  await expect.poll(() => value('$t2')).toBe('0x00000007');

  await view.getByRole('link', { name: 'Step Back' }).click();
  await expect.poll(() => vscode.stoppedLine()).toBe(14);
  await vscode.untilEditorHasFocus();
  await vscode.press('Control+F10');
  await expect.poll(() => vscode.stoppedLine()).toBe(13);
  await vscode.press('F5');
  await vscode.untilProgramIs('over');

  // By keyboard alone: to `$t2`, back to its last write, and then a new value for `$t1`.
  await vscode.command('HiLo: Show Registers');
  await view.waitForFunction(() => document.hasFocus());
  await view.getByRole('radio', { name: 'Hex' }).focus();
  await vscode.press('ArrowLeft', 'Tab', ...Array(10).fill('ArrowDown'));
  await expect.poll(() => view.locator('#detail-name').innerText()).toBe('$t2');
  await vscode.press('l');
  await expect.poll(() => vscode.stoppedLine()).toBe(8);
  await expect.poll(() => marked('read')).toEqual(['$t0', '$t1']);
  expect(await marked('written')).toEqual(['$t1']);
  await vscode.checkView('registers', 'registers-paused');
  await cell('$t1').focus();
  await vscode.press('Enter');
  await view.getByLabel('New value').fill('40');
  await vscode.press('Enter');
  await expect.poll(() => value('$t1')).toBe('40');
  await vscode.press('F5');
  await expect.poll(() => view.locator('#labels').innerText()).toContain('array [3, 4, 43]');
  await vscode.untilProgramIs('over');

  await cell('$s0').focus();
  await vscode.press('m');
  const memory = await vscode.view('memory');
  await expect.poll(() => memory.locator('body').innerText()).toMatch(/Finished[^]*array/);
  await memory.locator('#run-strip span').click();
  await vscode.press('Control+F5');
  await expect.poll(() => value('$t2')).toBe('7');
  await expect.poll(strip).toMatch(/^Finished/);
});

test('F10 starts a run, an edit offers a restart, and a slow run is followed', async ({ open }) => {
  const source = 'main:   li      $t0, 1\nloop:   addiu   $t0, $t0, 1\n        j       loop\n';
  const launch = { type: 'mips', request: 'launch', name: 'Slow', program: 'a.asm', speed: 10 };
  const vscode = await open({
    'a.asm': source,
    '.vscode/launch.json': JSON.stringify({ configurations: [launch] }),
  });
  const { page } = vscode;
  await vscode.openFile('a.asm');
  await vscode.clickInTitle('Step from');
  await expect.poll(() => vscode.stoppedLine()).toBe(1);
  await vscode.stopProgram();
  await vscode.untilEditorHasFocus();
  await vscode.press('F10');
  await vscode.untilProgramIs('paused');
  await expect.poll(() => vscode.stoppedLine()).toBe(1);
  const { value, marked, strip } = await registersIn(vscode);

  await vscode.goTo(1);
  await page.keyboard.insertText('li $t1, 9\n');
  await expect.poll(strip).toContain('The source has changed');
  const restart = page.locator('.notifications-toasts').getByRole('button', { name: 'Restart' });
  await restart.waitFor();
  await vscode.checkView('registers', 'source-changed');
  await (await vscode.view('registers')).getByRole('link', { name: 'Restart' }).click();
  await expect.poll(strip).not.toContain('changed');
  await expect.poll(() => vscode.rows('.debug-variables')).toContain('$t1 = 0');
  await vscode.untilProgramIs('paused');

  await vscode.press('F5');
  await expect.poll(() => value('$t1')).toBe('9');
  const seen = new Set();
  await expect.poll(async () => seen.add(await value('$t0')).size).toBeGreaterThan(3);
  expect(await marked('written')).toEqual(['$t0']);
  await vscode.press('Shift+F5');
  await expect.poll(strip).toMatch(/^Stopped/);
});

const LETTERS = `        .data
last:   .word   0
        .text
main:   li      $a0, 'A'
        li      $v0, 11
        syscall
        sw      $a0, last
        nop
`;
const PIXELS = 'li $t0, 0xff0000\nsw $t0, 0($gp)\nsw $t0, 128($gp)\n';

test('a result leads to the next run, and each button is for its own file', async ({ open }) => {
  const vscode = await open({ 'letters.asm': LETTERS, 'pixels.asm': PIXELS });
  const { page } = vscode;
  await vscode.openFile('letters.asm');
  await vscode.press('Control+F5');
  await vscode.untilRunHasFinished();
  await expect.poll(() => vscode.terminal()).toMatch(/^A\n/);
  const { view, cell, value, strip } = await registersIn(vscode);
  const box = await cell('$pc').boundingBox();
  expect(box.y + box.height).toBeLessThan(690);
  await view.getByRole('radio', { name: 'Char' }).click();
  await expect.poll(() => value('$a0')).toBe("'A'");
  await view.getByRole('link', { name: 'Step Back' }).dblclick();
  await expect.poll(() => vscode.stoppedLine()).toBe(8);
  expect(await page.locator('.debug-call-stack .session').count()).toBe(0);

  // The next run's log point has the format from its first line on.
  await vscode.untilEditorHasFocus();
  await vscode.goTo(5);
  await vscode.command('Debug: Add Logpoint');
  await page.locator('.breakpoint-widget .monaco-editor.focused').waitFor();
  await page.keyboard.insertText('logged {$a0}');
  await vscode.press('Enter');
  await vscode.stopProgram();

  // A watchpoint that is set after the end is for the next run too.
  await vscode.clickInTitle('Memory');
  const memory = await vscode.view('memory');
  await memory.locator(`#at-${0x10010000}`).click();
  await memory.getByRole('button', { name: 'Watchpoint' }).click();
  await memory.locator('.isWatched').waitFor();
  await view.getByRole('link', { name: 'Run Again' }).click();
  await expect.poll(() => vscode.stoppedLine()).toBe(8);
  await vscode.command('Debug Console: Focus on Debug Console View');
  await expect.poll(() => vscode.text('.repl')).toContain("logged 'A'");
  await vscode.stopProgram();

  await vscode.command('View: Close All Editors');
  await vscode.command('View: Show Explorer');
  await vscode.openFile('pixels.asm');
  await expect.poll(strip).toMatch(/^letters.asm: Stopped/);
  await vscode.clickInTitle('Display');
  const display = await vscode.view('devices');
  await display.getByText('Press F5 to run the program').waitFor();
  await display.getByLabel('Display height').fill('128');
  await vscode.press('Enter');
  await vscode.checkView('devices', 'display-before-run');
  await vscode.press('F5');
  await expect.poll(() => value('$t0')).toBe(String(0xff0000));
  await vscode.untilProgramIs('over');
  expect(await display.getByLabel('Display height').inputValue()).toBe('128');
  await display.locator('#screen').click();
  await vscode.press('F11');
  await expect.poll(() => vscode.stoppedLine()).toBe(1);
  await vscode.stopProgram();
  await display.locator('#screen').click();
  await vscode.press('F5');
  await expect.poll(strip).toMatch(/^Finished/);
});

test('F5 runs the new code once a fault is mended, and a step keeps the focus in a view', async ({
  open,
}) => {
  const vscode = await open({
    'a.asm': '.data\nx: .word 7\n.text\nla $t0, x\nlw $t1, 1($t0)\nnop\n',
  });
  await vscode.openFile('a.asm');
  await vscode.press('F5');
  const { view, value, strip } = await registersIn(vscode);
  await vscode.page.locator('.exception-widget').waitFor();
  await view.getByRole('tab', { name: 'CP0' }).click();
  await expect.poll(() => value('$badvaddr')).toBe('0x10010001');
  await view.getByRole('tab', { name: 'CPU' }).click();
  await vscode.command('View: Focus First Editor Group');
  await vscode.goTo(5, 10);
  await vscode.press('Backspace', '0');
  await expect.poll(strip).toContain('The source has changed');
  await vscode.press('F5');
  await expect.poll(() => value('$t1')).toBe('7');
  await vscode.untilRunHasFinished();

  await view.getByRole('link', { name: 'Step Back' }).click();
  await expect.poll(() => vscode.stoppedLine()).toBe(6);
  await vscode.untilEditorHasFocus();
  const memory = await vscode.showMemory();
  await memory.locator(`#at-${0x10010000}`).click();
  await vscode.press('Control+F10');
  await expect.poll(() => vscode.stoppedLine()).toBe(5);
  await memory.locator('#grid:focus').waitFor();
});
