import { expect } from 'vitest';
import { saying } from '../support/programs';
import { test } from './harness/fixture';

test.for([
  ['windows-1252', 'R\xe9sultat \xe0 la fen\xeatre', 'Résultat à la fenêtre'],
  ['gb18030', '\xc7\xeb\xca\xe4\xc8\xeb\xd5\xfb\xca\xfd', '请输入整数'],
])(
  'a file in %s is reopened, and saved with its letters',
  async ([encoding, saved, text], { open }) => {
    const original = `main: ${saying(saved)}`;
    const vscode = await open({ 'a.asm': Buffer.from(original, 'latin1') });
    await vscode.openFile('a.asm');
    await expect.poll(() => vscode.text('.notifications-toasts')).toContain('a.asm is not UTF-8');
    await vscode.screenshot(`misread-${encoding}`);
    await vscode.page.getByRole('button', { name: `Reopen as ${encoding}` }).click();
    await expect.poll(() => vscode.text('.view-lines')).toContain(text);
    await expect.poll(() => vscode.page.locator('.squiggly-warning').count()).toBe(0);
    await vscode.page.locator('.view-lines').click();
    await vscode.press('Control+End', '#', 'Control+s');
    await expect.poll(() => vscode.folder.text('a.asm', 'latin1')).toBe(`${original}#`);
  },
);

test('the quick fix reopens a file, once the notification is gone', async ({ open }) => {
  const vscode = await open({ 'a.asm': Buffer.from(`main: ${saying('fen\xeatre')}`, 'latin1') });
  await vscode.openFile('a.asm');
  await expect.poll(() => vscode.text('.notifications-toasts')).toContain('a.asm is not UTF-8');
  await vscode.command('Notifications: Clear All Notifications');
  await vscode.showQuickFixes(2, 20);
  await expect.poll(() => vscode.text('.action-widget')).toContain('Reopen as windows-1252');
  await vscode.screenshot('reopen-quick-fix');
  await vscode.press('Enter');
  await expect.poll(() => vscode.text('.view-lines')).toContain('fenêtre');
});

test('a program prints in the encoding that was chosen against the guess', async ({ open }) => {
  const vscode = await open({ 'a.asm': Buffer.from(`main: ${saying('fen\xeatre')}`, 'latin1') });
  await vscode.openFile('a.asm');
  await vscode.page.getByRole('button', { name: 'Choose Another Encoding' }).click();
  await vscode.pick('Reopen with Encoding');
  await vscode.page.getByPlaceholder('Select File Encoding').waitFor();
  await vscode.pickBySearch('1251', 'Windows 1251');
  await expect.poll(() => vscode.text('.view-lines')).toContain('fenкtre');
  await vscode.press('F5');
  await expect.poll(() => vscode.terminal()).toContain('fenкtre');
});

test('an exception filter that is ticked during a run stops it', async ({ open }) => {
  const vscode = await open({
    'a.asm': 'main: li $v0, 5\nsyscall\nteq $zero, $zero\n.ktext 0x80000180\nli $v0, 10\nsyscall',
  });
  await vscode.openFile('a.asm');
  await vscode.press('F5');
  await vscode.untilTerminalHasFocus();
  await vscode.command('View: Show Run and Debug');
  await vscode.tickFilter('Handled exceptions');
  await vscode.focusTerminal();
  await vscode.typeInput('1', 'Enter');
  await expect.poll(() => vscode.text('.exception-widget')).toMatch(/trap/i);
});

test('a caller shows its own values, and Restart leaves the old stop', async ({ open }) => {
  const vscode = await open({
    'a.asm': `main: li $v0, 5\nsyscall\nli $s0, 70\njal f\nli $v0, 10\nsyscall
f: addi $sp, $sp, -4\nsw $s0, ($sp)\nli $s0, 1\nlw $s0, ($sp)\naddi $sp, $sp, 4\njr $ra`,
  });
  await vscode.openFile('a.asm');
  await vscode.setBreakpoint(10);
  await vscode.press('F5');
  await vscode.typeInput('1', 'Enter');
  await expect.poll(() => vscode.stoppedLine()).toBe(10);
  await vscode.page.locator('.debug-call-stack .stack-frame', { hasText: 'main' }).click();
  await expect.poll(() => vscode.text('.view-lines')).toContain('$s0 = 70');
  await vscode.screenshot('caller-values');
  await vscode.page.locator('.debug-toolbar .codicon-debug-restart').click();
  await vscode.untilProgramIs('running');
  // The editor is redrawn a moment after the toolbar.
  await expect.poll(() => vscode.text('.view-lines')).not.toContain('$s0 = 70');
  expect(await vscode.page.locator('.debug-top-stack-frame-line').count()).toBe(0);
});

test("an image's disassembly opens, and takes a breakpoint", async ({ open }) => {
  const launch = {
    type: 'mips',
    request: 'launch',
    name: 'rom',
    program: 'rom.hex',
    stopOnEntry: true,
  };
  const vscode = await open({
    'rom.hex': '24080005\n25080001\n25080002\n25080003\n',
    '.vscode/launch.json': JSON.stringify({ configurations: [launch] }),
  });
  await vscode.untilLateFeaturesStart();
  // The palette has no command to start until the extension host is up, but this button waits for it.
  await vscode.command('View: Show Run and Debug');
  await vscode.page
    .locator('.start-debug-action-item', { hasText: 'rom' })
    .locator('.codicon-debug-start')
    .click();
  await expect.poll(() => vscode.text('.view-lines')).toContain('addiu $t0, $zero, 5');
  await expect.poll(() => vscode.stoppedLine()).toBe(2);
  await vscode.setBreakpoint(4);
  await vscode.press('F5');
  await expect.poll(() => vscode.stoppedLine()).toBe(4);
  await expect.poll(() => vscode.text('.debug-variables')).toMatch(/\$t0\W+6/);
});

test('each folder of a workspace has its own settings, and symbols are found in all', async ({
  open,
}) => {
  const source = 'main: addi $a0, 1';
  const vscode = await open(
    {
      'both.code-workspace': JSON.stringify({ folders: [{ path: 'one' }, { path: 'two' }] }),
      'one/.vscode/settings.json': '{"hilo.profile": "mars"}',
      ...{
        'one/strict.asm': source,
        'two/loose.asm': source,
        'two/unopened.asm': 'hidden_gem: nop',
      },
    },
    { workspace: 'both.code-workspace' },
  );
  const { page, folder } = vscode;
  await vscode.openFile('strict.asm');
  await page.getByRole('button', { name: 'Profile: mars' }).waitFor();
  await expect.poll(() => page.locator('.squiggly-error').count()).toBe(1);
  await vscode.openFile('loose.asm');
  await page.getByRole('button', { name: /Profile: auto/ }).click();
  await vscode.pick('as SPIM and QtSpim');
  await page.getByRole('button', { name: 'Profile: spim' }).waitFor();
  await expect.poll(() => folder.text('two/.vscode/settings.json')).toContain('spim');

  // Only the watcher that the server registers can tell it of this.
  await folder.write({ 'two/hilo.json': '{"profile": "mars"}' });
  await expect.poll(() => page.locator('.squiggly-error').count()).toBe(1);
  await vscode.press('F1');
  await vscode.quickInput.fill('#hidden');
  await expect.poll(() => vscode.text('.quick-input-list')).toContain('hidden_gem');
});
