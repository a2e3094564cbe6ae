import { expect } from 'vitest';
import { readText } from '../support/files';
import { test } from './harness/fixture';

test('a game opens its display, answers keys, and remembers other settings', async ({ open }) => {
  const vscode = await open({ 'snake.asm': readText('examples/snake.asm') });
  await vscode.openFile('snake.asm');
  await vscode.press('F5');
  const view = await vscode.view('devices');
  const screen = view.locator('#screen');
  await view.getByText('Keys go to the program').waitFor();
  await screen.hover({ position: { x: 2, y: 2 } });
  await expect
    .poll(() => view.locator('#pixel').innerText())
    .toBe('(0, 0) at 0x10008000, base + 0, holds 0x5b6770');
  await vscode.press('d');
  await expect.poll(() => vscode.terminal()).toMatch(/Apples eaten: [1-9]/);
  // Each apple sounds a semitone higher. Any after the first lay in the snake's way by chance.
  const apples = Number(/\d/.exec(await vscode.terminal())?.[0]);
  await view.getByText(`♪ ${['F4', 'F♯4', 'G4', 'G♯4'][apples - 1]}`).waitFor();
  await vscode.untilProgramIs('over');
  await vscode.checkView('devices', 'snake');

  await view.getByRole('button', { name: 'Save PNG' }).click();
  await vscode.saveAs('display.png');
  const savedWidth = async () => (await vscode.folder.bytes('display.png'))?.readUInt32BE(16);
  await expect.poll(savedWidth).toBe(512);

  await view.getByRole('button', { name: 'Settings' }).click();
  await view.getByLabel('Display height').fill('256');
  await vscode.press('Enter');
  await expect.poll(() => screen.getAttribute('height')).toBe('16');
  await vscode.command('View: Close Editor');
  await vscode.untilEditorHasFocus();
  await vscode.press('F5');
  await expect
    .poll(async () => (await vscode.view('devices')).getByLabel('Display height').inputValue())
    .toBe('256');
  await (await vscode.view('devices')).getByText('Keys go to the program').waitFor();
  await vscode.command('View: Close Editor');
  await vscode.focusTerminal();
  await vscode.typeInput('q');
  await expect.poll(() => vscode.terminal()).toMatch(/Apples eaten: 0/);
});

/** As such games come: in two files, with no word of the display, and timed by a delay loop. */
const DOWNLOADED = {
  'game.asm': `        li      $a1, 0x203060
        jal     clear
        li      $a1, 0xffc020
play:   jal     paddle
        li      $t0, 50000
delay:  addiu   $t0, $t0, -1
        bnez    $t0, delay
        lw      $t0, 0xffff0000
        beqz    $t0, play
        lw      $a1, 0xffff0004 # the key becomes the paddle's red
        sll     $a1, $a1, 16
        b       play
`,
  'graphics.asm': `        .globl  clear, paddle
clear:  li      $t0, 16380
next:   sw      $a1, 0x10040000($t0)
        addiu   $t0, $t0, -4
        bgez    $t0, next
        jr      $ra
paddle: li      $t0, 4096
row:    sw      $a1, 0x10040000($t0)
        sw      $a1, 0x10040004($t0)
        addiu   $t0, $t0, -256
        bgez    $t0, row
        jr      $ra
`,
};

test('a downloaded game just plays, by keyboard alone', async ({ open }) => {
  const vscode = await open(DOWNLOADED);
  await vscode.openFile('game.asm');
  await vscode.press('F5');
  const view = await vscode.view('devices');
  const readout = () => view.locator('#pixel').innerText();
  await view.getByText('The settings are a guess. Choose').waitFor();
  await view.getByText("so it runs at MARS's speed").waitFor();
  await view.locator('#screen:focus').waitFor();
  await vscode.press('ArrowRight');
  await expect.poll(readout).toBe('(0, 0) at 0x10040000, base + 0, holds 0xffc020');
  await vscode.press('x');
  await expect.poll(readout).toMatch(/holds 0x780000$/);
  await vscode.checkView('devices', 'guessed-display');

  await view.locator('#screen').press('Tab');
  await vscode.press('Tab');
  await view.locator('[aria-label="512 × 256, units of 8 × 4, at heap"]:focus').waitFor();
  await vscode.press('Enter');
  await view.locator('#guess').waitFor({ state: 'hidden' });
  await vscode.press('Shift+Tab', 'Shift+Tab', 'ArrowDown');
  await view.locator('#slowed').waitFor({ state: 'hidden' });
  await vscode.stopProgram();
  // Another file opens beside the display, and not on top of it.
  await vscode.openFile('graphics.asm');
  await view.locator('#screen').click();

  // The second run has what was chosen. Its steps leave the focus in the editor, until it goes on.
  await vscode.command('View: Close Editor');
  await vscode.openFile('game.asm');
  await vscode.setBreakpoint(3);
  await vscode.press('F5');
  await vscode.untilProgramIs('paused');
  const again = await vscode.view('devices');
  await expect.poll(() => again.getByLabel('Unit height').inputValue()).toBe('4');
  expect(await again.getByLabel('Speed').inputValue()).toBe('Full speed');
  await vscode.untilEditorHasFocus();
  await vscode.press('F5');
  await again.getByText('Keys go to the program').waitFor();
});

const SLOW_READER = `next:   li      $v0, 12
        syscall
        beq     $v0, 'q', done
        li      $a0, 400
        li      $v0, 32
        syscall
        b       next
done:   nop
`;

test('a key that is held down in the terminal does not pile up', async ({ open }) => {
  const vscode = await open({ 'a.asm': SLOW_READER });
  await vscode.openFile('a.asm');
  await vscode.press('F5');
  await vscode.untilTerminalHasFocus();
  const presses = 40;
  await vscode.page.keyboard.type(`${'d'.repeat(presses)}q`, { delay: 20 });
  await vscode.untilRunHasFinished();
  await expect.poll(() => vscode.terminal()).toContain('dq');
  expect((await vscode.terminal()).indexOf('q')).toBeLessThan(presses);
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
  await vscode.checkView('devices', 'lab');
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
