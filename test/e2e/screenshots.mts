// Makes the pictures in docs/images.
import fs from 'node:fs';
import path from 'node:path';
import { installCodeServer } from '../../scripts/code-server';
import { startVsCode } from './harness/vscode';

const FIRST_LAB = `        .data
array:  .word   17, 5, 0
        .text
main:   la      $s0, array
        lw      $t0, 0($s0)
        lw      $t1, 4($s0)
        add     $t2, $t0, $t1
        sw      $t2, 8($s0)     # store the sum
        div     $t0, $t1
        mfhi    $t3             # the remainder
`;

const UNSET_TOTAL = `main:   li      $a0, 5
        jal     sum
        li      $v0, 10
        syscall

sum:    addiu   $sp, $sp, -4
loop:   lw      $t0, 0($sp)             # the total so far
        add     $t0, $t0, $a0
        sw      $t0, 0($sp)
        addi    $a0, $a0, -1
        bgtz    $a0, loop
        addiu   $sp, $sp, 4
        jr      $ra
`;

const DOUBLING = `        .data
array:  .word   5, 6, 7, 8
        .text
main:   la      $t0, array
        addiu   $t3, $t0, 16
loop:   lw      $t1, 0($t0)
        addu    $t2, $t1, $t1
        sw      $t2, 0($t0)
        addiu   $t0, $t0, 4
        bne     $t0, $t3, loop
`;

installCodeServer();
const examples = Object.fromEntries(
  ['factorial.asm', 'snake.asm'].map((name) => [
    name,
    fs.readFileSync(path.join('examples', name)),
  ]),
);
const server = await startVsCode('node');
const vscode = await server.newWindow();
const samples = { 'lab.asm': FIRST_LAB, 'sum.asm': UNSET_TOTAL, 'double.asm': DOUBLING };
await server.load(
  vscode,
  { ...examples, ...samples },
  {
    settings: { 'workbench.colorTheme': 'Default Dark Modern' },
  },
);
const { page } = vscode;
const lineOf = (text: string) =>
  fs
    .readFileSync('examples/factorial.asm', 'utf8')
    .split('\n')
    .findLastIndex((line) => line.includes(text)) + 1;

await vscode.openFile('lab.asm');
await vscode.press('F5');
await (await vscode.view('registers')).getByText('Finished').waitFor();
await vscode.untilProgramIs('over');
await page.waitForTimeout(1000);
await page.screenshot({ path: 'docs/images/registers.png' });
await vscode.command('View: Close All Editors');

await vscode.openFile('factorial.asm');
await vscode.goTo(lineOf('mflo'));
await vscode.press('F9', 'F5');
await page.locator('.xterm-rows', { hasText: '12):' }).waitFor();
await vscode.typeInput('6', 'Enter');
for (let stop = 0; stop < 4; stop++) {
  await page.locator('.debug-top-stack-frame-line').waitFor();
  await page.waitForTimeout(700);
  if (stop < 3) await vscode.press('F5');
}
await vscode.addWatch('table');
await vscode.addWatch('$lo');
await page.waitForTimeout(1000);
await page.screenshot({ path: 'docs/images/debugging.png' });

await vscode.command('View: Toggle Panel Visibility');
await vscode.command('View: Toggle Primary Side Bar Visibility');
const memory = await vscode.showMemory();
await memory.getByRole('tab', { name: 'Stack' }).click();
await memory.getByText('$sp→').waitFor();
await page.waitForTimeout(1000);
await page.screenshot({ path: 'docs/images/memory.png' });

await vscode.command('View: Toggle Primary Side Bar Visibility');
await page.locator('.pane', { has: page.locator('.debug-watch') }).hover();
await page.getByLabel('Remove All Expressions').click();
await vscode.command('Debug: Stop');
await vscode.command('View: Close All Editors');
await vscode.command('View: Show Explorer');
await vscode.openFile('sum.asm');
await vscode.press('F9', 'F5');
await page.locator('.debug-top-stack-frame-line').waitFor();
await vscode.tickFilter('Run-time warnings');
await vscode.press('F5');
await page.locator('.exception-widget').hover();
await page.waitForTimeout(1000);
await page.screenshot({ path: 'docs/images/warning.png' });

await vscode.command('Debug: Stop');
await vscode.command('View: Close All Editors');
await vscode.command('View: Show Explorer');
await vscode.openFile('snake.asm');
await vscode.command('View: Toggle Panel Visibility');
await vscode.command('View: Toggle Secondary Side Bar Visibility');
await vscode.press('F5');
const display = await vscode.view('devices');
await display.getByText('Keys go to the program').waitFor();
await page.keyboard.type('d');
await display.getByText('♪').waitFor();
await page.screenshot({ path: 'docs/images/display.png' });

await vscode.command('Debug: Stop');
await vscode.command('View: Close All Editors');
await vscode.command('View: Show Explorer');
await vscode.openFile('double.asm');
await vscode.command('HiLo: Show Pipeline');
await page.locator('.debug-top-stack-frame-line').waitFor();
await vscode.command('View: Toggle Primary Side Bar Visibility');
const models = await vscode.view('models');
for (let cycle = 2; cycle <= 8; cycle++) {
  await models.getByLabel('Next cycle').click();
  await models.locator('#cycle', { hasText: `Cycle ${cycle}` }).waitFor();
}
await page.waitForTimeout(1000);
await page.screenshot({ path: 'docs/images/pipeline.png' });

await server.close();
