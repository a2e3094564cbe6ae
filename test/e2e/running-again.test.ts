import { expect } from 'vitest';
import { test } from './harness/fixture';
import { registersIn } from './harness/registers';

const LAUNCH = { type: 'mips', request: 'launch' };

const ECHO = `main:   li      $v0, 5
        syscall
        move    $a0, $v0
        li      $v0, 1
        syscall
`;

/** The name of the first entry shows when VS Code has read the file. */
function launchFile(stdin: string) {
  const entry = { ...LAUNCH, name: 'Echo', program: 'echo.asm', stdin };
  const configurations = [{ ...entry, name: `Input ${stdin}`, program: 'other.asm' }, entry];
  return { '.vscode/launch.json': JSON.stringify({ configurations }) };
}

test('a run starts from the listing and the terminal, with launch.json as it is now', async ({
  open,
}) => {
  const vscode = await open({ 'echo.asm': ECHO, 'other.asm': 'nop', ...launchFile('11') });
  const listing = vscode.page.locator('.monaco-editor[data-uri^="hilo-listing"]');
  await vscode.openFile('echo.asm');
  await vscode.setBreakpoint(4);
  await vscode.clickInTitle('Listing');
  await listing.click();
  await vscode.press('Control+F5');
  await vscode.untilRunHasFinished();
  await expect.poll(() => vscode.terminal()).toMatch(/^11\n/);
  await listing.click();
  await vscode.press('F5');
  await expect.poll(() => vscode.stoppedLine()).toBe(4);

  // The views say whose values they show, while another program's source is in front.
  const registers = await vscode.view('registers');
  const strip = registers.locator('#run-strip');
  await vscode.command('View: Show Explorer');
  await vscode.openFile('other.asm');
  await strip.getByText('echo.asm: Paused').waitFor();
  await vscode.screenshot('paused-beside-another');
  await vscode.openFile('echo.asm');
  await strip.waitFor({ state: 'hidden' });
  await vscode.press('F5');
  await vscode.untilRunHasFinished();

  // The speed is remembered for a program that its entry names by a relative path.
  await vscode.focusTerminal();
  await vscode.command('HiLo: Set Speed');
  await vscode.pick('For demonstrations');
  await vscode.focusTerminal();
  await vscode.press('F10');
  await vscode.untilProgramIs('paused');
  await expect.poll(() => vscode.stoppedLine()).toBe(1);
  await expect.poll(() => vscode.text('.part.statusbar')).toContain('2 a second');
  await vscode.folder.write(launchFile('22'));
  await vscode.stopProgram();
  await vscode.command('Remove All Breakpoints');
  await vscode.command('View: Show Run and Debug');
  await vscode.page.locator('.start-debug-action-item', { hasText: 'Input 22' }).waitFor();
  await registers.getByRole('link', { name: 'Run Again' }).click();
  await expect.poll(() => vscode.terminal()).toMatch(/^22$/m);
});

test('an entry for the open file keeps to its program once another file is in front', async ({
  open,
}) => {
  const entry = { ...LAUNCH, name: 'Open file', program: '${file}', cwd: '${fileDirname}' };
  const vscode = await open({
    'main.asm': 'main: li $s0, 7\njal work\nli $v0, 10\nsyscall\n',
    'work.asm': '.globl work\nwork: li $s1, 8\nsdbbp\njr $ra\n',
    '.vscode/launch.json': JSON.stringify({ configurations: [entry] }),
  });
  await vscode.openFile('main.asm');
  await vscode.clickInTitle('Run MIPS');
  await vscode.page.locator('.monaco-editor.focused[data-uri$="/work.asm"]').waitFor();
  await expect.poll(() => vscode.stoppedLine()).toBe(4);
  const { view: registers, value } = await registersIn(vscode);

  await vscode.goTo(3);
  await vscode.page.keyboard.insertText('li $s2, 9 # ');
  await registers.getByRole('link', { name: 'Restart' }).click();
  await vscode.untilRunHasFinished();
  await expect.poll(() => value('$s2')).toBe('9');
  expect(await value('$s0')).toBe('7');

  // No editor is in front now, so VS Code has no value for the entry's variables.
  const memory = await vscode.showMemory();
  await memory.locator('#run-strip span').click();
  await vscode.press('F10');
  await expect.poll(() => vscode.stoppedLine()).toBe(1);
  expect(await vscode.text('.debug-call-stack .stack-frame')).toContain('main.asm');
});

/** It ends at the first key. Until it looks for one, nothing shows that it needs the focus. */
const GAME = `# Press any key.
main:   lw      $t0, 0xffff0000
        beqz    $t0, main
        lw      $a0, 0xffff0004
        li      $v0, 11
        syscall
`;

test('a game that is run again has the keys at once, and a lab after it shows Registers', async ({
  open,
}) => {
  const vscode = await open({ 'game.asm': GAME, 'lab.asm': 'li $t2, 7' });
  await vscode.openFile('game.asm');
  await vscode.press('F5');
  const display = await vscode.view('devices');
  await display.getByText('Keys go to the program').waitFor();
  await vscode.press('a');
  await expect.poll(() => vscode.terminal()).toMatch(/^a\n/);
  await vscode.untilProgramIs('over');
  expect(await vscode.page.locator('.part.auxiliarybar').isVisible()).toBe(false);

  // This time the game sleeps before it first looks at the keyboard.
  await vscode.command('View: Focus First Editor Group');
  await vscode.goTo(2);
  await vscode.page.keyboard.insertText('li $a0, 600000\nli $v0, 32\nsyscall\n');
  await vscode.press('F5');
  await vscode.page.waitForFunction(() => document.activeElement?.matches('iframe.webview'));
  await vscode.stopProgram();

  await vscode.command('View: Show Explorer');
  await vscode.openFile('lab.asm');
  await vscode.press('F5');
  await vscode.untilRunHasFinished();
  const { value } = await registersIn(vscode);
  expect(await value('$t2')).toBe('7');
});
