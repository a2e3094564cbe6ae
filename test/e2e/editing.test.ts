import { expect } from 'vitest';
import { test } from './harness/fixture';

const PROGRAM = `        .data
# What to say.
text:   .asciiz "你好"
        .text
main:   lw      $t0, 8($sp)
        la      $a0, text
        li      $v0, 4
        syscall
        addd    $t1, $t0, $t0
`;

test('hovers, a fix, completion, the listing and the profile', async ({ open }) => {
  const vscode = await open({ 'a.asm': PROGRAM, 'hilo.json': '{}' });
  const { page } = vscode;
  await vscode.openFile('a.asm');
  await expect.poll(() => vscode.text('.view-lines')).toMatch(/syscall.*print_string/);

  await vscode.hover(5, 10);
  await expect.poll(() => vscode.text('.monaco-hover')).toMatch(/opcode.*100011/s);
  await vscode.screenshot('hover');
  await vscode.press('Escape');

  await vscode.showQuickFixes(9, 10);
  await expect.poll(() => vscode.text('.action-widget')).toContain("Change to 'add'");
  await vscode.screenshot('fix');
  await vscode.press('Enter');
  await expect.poll(() => page.locator('.squiggly-error').count()).toBe(0);

  await vscode.clickInTitle('Listing');
  await expect.poll(() => vscode.text('.view-lines')).toContain('8fa80008');
  // The address, the word, the mnemonic and a register each have a colour.
  const tokens = page.locator('.view-line', { hasText: '8fa80008' }).locator('[class*=mtk]');
  const colours = () => tokens.evaluateAll((all) => all.map(({ className }) => className));
  await expect.poll(async () => new Set(await colours()).size).toBeGreaterThan(4);
  await vscode.goTo(10);
  await page.keyboard.type('li $v0, exi');
  await page.locator('.suggest-widget .monaco-list-row.focused', { hasText: 'exit' }).waitFor();
  await vscode.screenshot('completion');
  await vscode.press('Tab');
  await expect.poll(() => vscode.text('.view-lines')).toContain('2402000a addiu $v0, $zero, 10');

  await page.getByRole('button', { name: 'Profile: auto (mars)' }).click();
  await vscode.pick('as SPIM and QtSpim');
  await page.getByRole('button', { name: 'Profile: spim' }).waitFor();
  await expect.poll(() => vscode.folder.text('hilo.json')).toContain('"spim"');
});
