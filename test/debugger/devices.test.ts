import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { Debugger } from '../support/debug-client';
import { readText } from '../support/files';

const TERMINAL = { __hilo: { terminal: true } };
const PAINTER = `# Bitmap display: 16x8, unit 8x8, base address: $gp
main: lw $t0, 0xffff0000
      beqz $t0, main
      lw $t1, 0xffff0004
      sw $t1, 4($gp)
      b main`;

function colours(answer) {
  const { data } = PNG.sync.read(Buffer.from(answer.display.png, 'base64'));
  return [data.readUIntBE(0, 3), data.readUIntBE(4, 3)];
}

test('a key reaches the program, and going back takes it off the display and gives it again', async () => {
  const client = new Debugger(PAINTER);
  const used = client.next('hilo/devicesUsed');
  await client.start(TERMINAL, [6]);
  expect(await used).toMatchObject({ keyboard: true });
  await client.move('hilo/deviceInput', { kind: 'keys', text: 'A' });
  expect(colours(await client.request('hilo/devices'))).toEqual([0, 65]);
  expect((await client.request('hilo/devices')).display).toEqual({
    settings: '16x8:8x8:$gp',
    address: 0x10008000,
  });

  expect(
    await client.linesAfter('stepBack', 'stepBack', 'stepBack', 'stepBack', 'stepBack'),
  ).toEqual([5, 4, 3, 2, 3]);
  expect(colours(await client.request('hilo/devices'))).toEqual([0, 0]);
  await client.move('continue');
  expect(colours(await client.request('hilo/devices'))).toEqual([0, 65]);
});

test("the user's display settings hold until the program's own change", async () => {
  const settingsWith = async (over: string) => {
    const client = new Debugger(PAINTER);
    await client.launch({
      stopOnEntry: true,
      __hilo: { display: { chosen: '64x64:2x2:heap', over } },
    });
    return (await client.request('hilo/devices')).display.settings;
  };
  expect(await settingsWith('16x8:8x8:$gp')).toBe('64x64:2x2:heap');
  expect(await settingsWith('8x8:8x8:$gp')).toBe('16x8:8x8:$gp');
});

test('a program that has ended leaves its last picture, and plays each note once', async () => {
  const client = new Debugger('li $t0, 7\nsw $t0, 0x10010000\nli $a1, 30\nli $v0, 33\nsyscall');
  const notes = [];
  client.on('hilo/note', ({ body }) => notes.push(body));
  const last = client.next('hilo/devicesAtEnd');
  await client.start({ display: '2x1', ...TERMINAL });
  expect(colours(await last)).toEqual([7, 0]);
  expect(notes).toHaveLength(1);
});

test('given input counts as typed, and a key interrupts a sleep', async () => {
  const echo = new Debugger(readText('examples/echo.asm'));
  await echo.launch({ stdin: 'abc.' });
  expect(echo.output).toMatch(/ABC\.$/);

  const sleeper = new Debugger(`li $t0, 2\nsw $t0, 0xffff0000\nli $a0, 600000\nli $v0, 32\nsyscall
    .ktext 0x80000180\nlw $a0, 0xffff0004\nli $v0, 17\nsyscall`);
  const used = sleeper.next('hilo/devicesUsed');
  await sleeper.start();
  await used;
  expect(await sleeper.move('hilo/deviceInput', { kind: 'keys', text: '*' })).toMatchObject({
    exitCode: 42,
  });
});

test('a line raised by hand wakes wait, and sdbbp stops', async () => {
  const client = new Debugger(
    '.ktext 0xbfc00000\nli $t0, 0x1001\nmtc0 $t0, $12\nwait\nnop\n.ktext 0x80000180\nsdbbp\neret',
  );
  await client.start({ profile: 'system' });
  await client.move('pause');
  await client.request('hilo/deviceInput', { kind: 'interrupt', line: 4 });
  expect(await client.variables('CP0', 'Cause')).toMatchObject({ IP: '0b00010000' });
  expect(await client.move('continue')).toMatchObject({ description: 'Stopped by sdbbp' });
  expect((await client.stack())[0]).toMatch(/:8$/);
});

test('the kernel shows its TLB, and steps back out of an exception', async () => {
  const source = readText('examples/kernel/kernel.asm');
  const lineOf = (text: string) =>
    source.split('\n').findIndex((line) => line.startsWith(text)) + 1;
  const client = new Debugger(source);
  await client.launch({ profile: 'system' }, [lineOf('handler:') + 1]);
  expect(await client.variables('TLB')).toMatchObject({
    0: 'invalid',
    15: '0x00400000 (global) → 0x00400000 (read-only), 0x00401000 (read-only)',
  });
  expect(await client.variables('CP0', 'Status')).toMatchObject({ UM: '1', EXL: '1', BEV: '0' });
  expect(await client.variables('CP0', 'EntryHi')).toMatchObject({ ASID: '1' });
  await client.move('hilo/stepBackInto');
  expect(await client.variables('CP0', 'Status')).toMatchObject({ EXL: '0' });
  await client.setBreakpoints([]);
  await client.move('continue');
  expect(client.output).toBe('A1 B1 A2 B2 A3 B3 A4 B4 \n');
});

test('the keyboard takes only the keys that it reads from the given input, also in a replay', async () => {
  const client = new Debugger('lw $s0, 0xffff0000\nlw $s1, 0xffff0004\nli $v0, 5\nsyscall\nnop');
  await client.launch({ stdin: 'x42\n' }, [5]);
  await client.move('reverseContinue');
  await client.move('continue');
  expect(await client.evaluate('$s0 + $s1 + $v0,d')).toBe(String(1 + 120 + 42));
});

const EDITOR = { __hilo: { terminal: true, guessesDisplay: true, speed: 'automatic' } };
const DELAYED_GAME = `main: jal draw
play: lw $t0, 0xffff0000
      li $t0, 50000
wait: addiu $t0, $t0, -1
      bnez $t0, wait
      b play`;
const LIBRARY = '.globl draw\ndraw: li $t0, 0xff0000\nsw $t0, 0($gp)\nsw $t0, 128($gp)\njr $ra';

test('the editor gets a game linked, shown and slowed, and keeps the focus while it steps', async () => {
  const client = new Debugger(DELAYED_GAME, {
    'draw.asm': LIBRARY,
    'other.asm': '.globl main\nmain: nop',
  });
  const prompts = [];
  const limits = [];
  client.on('hilo/showDevices', ({ body }) => prompts.push(body.takesFocus));
  client.on('hilo/speed', ({ body }) => limits.push(body.limit));
  await client.launch({ ...EDITOR, stopOnEntry: true });
  expect((await client.request('hilo/devices')).display).toBeUndefined();
  await client.linesAfter('next', 'next');
  expect(prompts).toEqual([false]);
  const { display } = await client.request('hilo/devices', { withChoices: true });
  expect(display).toMatchObject({ settings: '512x512:16x16:$gp', isGuess: true });
  expect(display.choices.length).toBeGreaterThan(3);

  await client.request('continue');
  await expect.poll(() => [prompts, limits.at(-1)]).toEqual([[false, true], 5_000_000]);
  await client.request('hilo/setSpeed', {});
  expect(limits).toEqual([undefined, 5_000_000, undefined]);
  const chosen = await client.request('hilo/devices', { display: '64x64:1x1:$gp' });
  expect(chosen.display.isGuess).toBeUndefined();
});

test('the attribute `speed` wins over the remembered speed, and a file of functions runs its program', async () => {
  const client = new Debugger(`${LIBRARY}\nlw $t0, shared`, {
    'game.asm': '.globl shared\n.data\nshared: .word 0\n.text\nnop\njal draw',
  });
  const speed = client.next('hilo/speed');
  await client.launch({ __hilo: { terminal: true, speed: 10 }, speed: 99, stopOnEntry: true });
  expect(await speed).toMatchObject({ choice: 99, limit: 99 });
  expect((await client.request('stackTrace')).stackFrames[0].source.name).toBe('game.asm');
});
