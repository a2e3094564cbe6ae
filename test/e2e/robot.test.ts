import { expect } from 'vitest';
import { test } from './harness/fixture';

/** It waits for the keypad, draws a line by sleeping and one by polling, and ends at a key. */
const PROGRAM = `main:   lui     $s0, 0xffff
        li      $t0, 1
        sb      $t0, 0x12($s0)
pad:    lbu     $t1, 0x14($s0)
        beqz    $t1, pad
        li      $t1, 90
        sw      $t1, 0xffff8010
        sb      $t0, 0xffff8020
        sb      $t0, 0xffff8050
        li      $a0, 1200
        li      $v0, 32
        syscall
        sb      $zero, 0xffff8020
        sb      $t0, 0xffff8020
        li      $t1, 180
        sw      $t1, 0xffff8010
down:   lw      $t1, 0xffff8040
        bne     $t1, 20, down
        sb      $zero, 0xffff8050
key:    lw      $t1, 0($s0)
        beqz    $t1, key
        sw      $t0, 0x20($s0)
`;

test('the robot opens by itself, takes keys, and stays after the end', async ({ open }) => {
  const vscode = await open({ 'robot.asm': PROGRAM });
  await vscode.openFile('robot.asm');
  await vscode.press('F5');
  await (await vscode.view('devices')).getByRole('button', { name: '0', exact: true }).click();
  const view = await vscode.view('robot');
  await view.getByText('x = 30, y = 20, heading 180°').waitFor();
  await view.getByText('Keys go to the program').waitFor();
  await view.getByRole('button', { name: '0', pressed: true }).waitFor();
  await vscode.checkView('robot', 'robot');
  await vscode.press('q');
  await view.locator('#run-strip', { hasText: 'Finished' }).waitFor();
  await expect.poll(() => vscode.terminal()).toMatch(/absent-device/);
  expect(await view.locator('.tracks').getAttribute('d')).toMatch(/^(M[^M]+){2}$/);
  await vscode.checkView('robot', 'robot-finished');
});
