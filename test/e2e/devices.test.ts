import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { readText } from '../support/files';
import { useVsCode } from './fixture';

const open = useVsCode();

test('a game opens its display, answers keys, and remembers other settings', async () => {
  const vscode = await open({ 'snake.asm': readText('examples/snake.asm') });
  await vscode.openFile('snake.asm');
  await vscode.press('F5');
  const view = vscode.webview();
  const screen = view.locator('#screen');
  await screen.hover({ position: { x: 1, y: 1 } });
  await expect
    .poll(
      async () => (
        await screen.hover({ position: { x: 2, y: 2 } }),
        view.locator('#pixel').innerText()
      ),
    )
    .toBe('(0, 0) at 0x10008000, base + 0, holds 0x5b6770');
  await screen.click();
  await vscode.press('d');
  await view.getByText('♪ F4').waitFor();
  await vscode.screenshot('snake');
  await expect.poll(() => vscode.terminal()).toMatch(/Apples eaten: \d/);

  await view.getByRole('button', { name: 'Save PNG' }).click();
  await vscode.page.getByRole('button', { name: 'OK' }).click();
  const saved = path.join(vscode.folder, 'display.png');
  await expect
    .poll(() => fs.existsSync(saved) && fs.readFileSync(saved).readUInt32BE(16))
    .toBe(512);

  await view.getByLabel('Display height').fill('256');
  await vscode.press('Enter');
  await vscode.command('View: Close Editor');
  await vscode.press('F5');
  await expect.poll(() => vscode.webview().getByLabel('Display height').inputValue()).toBe('256');
  await vscode.command('View: Close Editor');
  await vscode.page.locator('.terminal-wrapper.active .xterm').click();
  await vscode.press('q');
  await expect.poll(() => vscode.terminal()).toMatch(/Apples eaten: 0/);
});

const LAB = `main:   lui     $t0, 0xffff
        li      $t1, 0x82       # scan the second row, and interrupt
        sb      $t1, 0x12($t0)
        li      $t1, 0x76
        sb      $t1, 0x11($t0)
loop:   lw      $t1, 0x44($t0)
        sw      $t1, 0x40($t0)
        b       loop
        .ktext  0x80000180
        lbu     $k0, 0x14($t0)
        sb      $k0, 0x10($t0)
        mfc0    $k0, $cause
        andi    $k0, $k0, 0x2000
        beqz    $k0, back
        sdbbp
back:   eret
`;

test('the Digital Lab, the LEDs and a line raised by hand reach the program', async () => {
  const vscode = await open({ 'lab.asm': LAB });
  await vscode.openFile('lab.asm');
  await vscode.press('F5');
  const view = vscode.webview();
  await view.getByLabel('Switch 3', { exact: true }).check();
  await view.locator('.led.isLit[title="LED 3"]').waitFor();
  await view.getByRole('button', { name: '6', exact: true }).click();
  await expect.poll(() => view.locator('#digits .isLit').count()).toBe(7);
  await vscode.screenshot('lab');
  await vscode.page.locator('.view-lines').first().click();
  await vscode.command('HiLo: Raise Interrupt');
  await vscode.pick('Line 5');
  await expect.poll(() => vscode.stoppedLine()).toBe(16);
});

test('the kernel shows its TLB', async () => {
  const source = readText('examples/kernel/kernel.asm');
  const vscode = await open({
    'kernel.asm': source,
    'hilo.json': readText('examples/kernel/hilo.json'),
  });
  await vscode.openFile('kernel.asm');
  const line = source.split('\n').findIndex((text) => text.startsWith('kill:')) + 1;
  await vscode.goTo(line);
  await vscode.press('F9', 'F5');
  await expect.poll(() => vscode.stoppedLine()).toBe(line);
  await vscode.toggleRow('.debug-variables', /^Registers/);
  await vscode.toggleRow('.debug-variables', /^TLB/);
  await expect
    .poll(() => vscode.press('End').then(() => vscode.rows('.debug-variables')))
    .toContainEqual(expect.stringMatching(/ASID 2\) → 0x10210000/));
});
