import { describe, expect, test } from 'vitest';
import { readText } from '../support/files';
import { THEMES, useVsCode } from './fixture';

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

describe.each(THEMES)('in a %s theme', (theme) => {
  const open = useVsCode({ settings: { 'workbench.colorTheme': `Default ${theme} Modern` } });

  test(`${theme}: hovers, a fix, completion, the listing and the profile`, async () => {
    const vscode = await open({ 'a.asm': PROGRAM, 'hilo.json': '{}' });
    const { page } = vscode;
    await vscode.openFile('a.asm');
    await expect.poll(() => vscode.text('.view-lines')).toMatch(/syscall.*print_string/);

    await vscode.hover(5, 10);
    await expect.poll(() => vscode.text('.monaco-hover')).toMatch(/opcode.*100011/s);
    await vscode.screenshot(`hover-${theme}`);
    await vscode.press('Escape');

    await vscode.goTo(9, 10);
    // The search that moving the cursor starts would cancel one that is asked for sooner.
    await page.locator('[class*=codicon-][class*=lightbulb]').first().waitFor();
    await vscode.press('Control+.');
    await expect.poll(() => vscode.text('.action-widget')).toContain("Change to 'add'");
    await vscode.screenshot(`fix-${theme}`);
    await vscode.press('Enter');
    await expect.poll(() => page.locator('.squiggly-error').count()).toBe(0);

    await vscode.command('Show Listing Beside');
    await vscode.goTo(10);
    await page.keyboard.type('li $v0, exi', { delay: 60 });
    await expect
      .poll(() => vscode.rows('.suggest-widget'))
      .toContainEqual(expect.stringContaining('exit'));
    await vscode.screenshot(`completion-${theme}`);
    await vscode.press('Tab');
    await expect.poll(() => vscode.text('.view-lines')).toContain('2402000a addiu $v0, $zero, 10');

    await page.getByRole('button', { name: 'Profile: auto (mars)' }).click();
    await vscode.pick('as SPIM and QtSpim');
    await page.getByRole('button', { name: 'Profile: spim' }).waitFor();
    expect(readText(`${vscode.folder}/hilo.json`)).toContain('"spim"');
  });
});
