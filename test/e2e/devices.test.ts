import { expect } from 'vitest';
import { readText } from '../support/files';
import { test } from './harness/fixture';

test('a game opens its display, answers keys, and remembers other settings', async ({ open }) => {
  const vscode = await open({ 'snake.asm': readText('examples/snake.asm') });
  await vscode.openFile('snake.asm');
  await vscode.press('F5');
  const view = await vscode.view('devices');
  const screen = view.locator('#screen');
  // The readout changes only when the pointer moves, so the wall must be drawn first.
  await expect
    .poll(() =>
      screen.evaluate((canvas) => canvas.getContext('2d').getImageData(0, 0, 1, 1).data[0]),
    )
    .toBe(0x5b);
  await screen.hover({ position: { x: 2, y: 2 } });
  await expect
    .poll(() => view.locator('#pixel').innerText())
    .toBe('(0, 0) at 0x10008000, base + 0, holds 0x5b6770');
  await screen.click();
  await vscode.press('d');
  await expect.poll(() => vscode.terminal()).toMatch(/Apples eaten: [1-9]/);
  // Each apple sounds a semitone higher. Any after the first lay in the snake's way by chance.
  const apples = Number(/\d/.exec(await vscode.terminal())?.[0]);
  await view.getByText(`♪ ${['F4', 'F♯4', 'G4', 'G♯4'][apples - 1]}`).waitFor();
  await vscode.screenshot('snake');
  await vscode.untilProgramIs('over');

  await view.getByRole('button', { name: 'Save PNG' }).click();
  await vscode.saveAs('display.png');
  const savedWidth = async () => (await vscode.folder.bytes('display.png'))?.readUInt32BE(16);
  await expect.poll(savedWidth).toBe(512);

  await view.getByLabel('Display height').fill('256');
  await vscode.press('Enter');
  await vscode.command('View: Close Editor');
  await vscode.untilEditorHasFocus();
  await vscode.press('F5');
  await expect
    .poll(async () => (await vscode.view('devices')).getByLabel('Display height').inputValue())
    .toBe('256');
  await vscode.command('View: Close Editor');
  await vscode.focusTerminal();
  await vscode.typeInput('q');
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

test('the Digital Lab, the LEDs and a line raised by hand reach the program', async ({ open }) => {
  const vscode = await open({ 'lab.asm': LAB });
  await vscode.openFile('lab.asm');
  await vscode.press('F5');
  const view = await vscode.view('devices');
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

test('the kernel shows its TLB', async ({ open }) => {
  const source = readText('examples/kernel/kernel.asm');
  const vscode = await open({
    'kernel.asm': source,
    'hilo.json': readText('examples/kernel/hilo.json'),
  });
  await vscode.openFile('kernel.asm');
  const line = source.split('\n').findIndex((text) => text.startsWith('kill:')) + 1;
  await vscode.setBreakpoint(line);
  await vscode.press('F5');
  await expect.poll(() => vscode.stoppedLine()).toBe(line);
  await vscode.row('.debug-variables', '$t0').waitFor();
  await vscode.toggleRow('.debug-variables', /^Registers/);
  await vscode.toggleRow('.debug-variables', /^TLB/);
  // Only the rows in sight are drawn, and the entries arrive after their parent has opened.
  await vscode.page.locator('.debug-variables [aria-level="2"]').first().waitFor();
  await vscode.press('End');
  await expect
    .poll(() => vscode.rows('.debug-variables'))
    .toContainEqual(expect.stringMatching(/ASID 2\) → 0x10210000/));
});
