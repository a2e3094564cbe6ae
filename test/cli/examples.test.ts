import fs from 'node:fs';
import path from 'node:path';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { folderWith, hilo } from '../support/files';

const example = (name: string) => path.resolve('examples', name);

test.each(['snake.asm', 'echo.asm', 'kernel/kernel.asm'])('%s has no warnings', (name) => {
  expect(hilo('.', ['check', example(name)])).toMatchObject({ status: 0, stdout: '', stderr: '' });
});

test.each(['interpreter', 'eager'])('the kernel takes turns between two tasks (%s)', (engine) => {
  const result = hilo('.', ['run', '--engine', engine, example('kernel/kernel.asm')]);
  expect(result).toMatchObject({ status: 0, stdout: 'A1 B1 A2 B2 A3 B3 A4 B4 \n' });
});

test('the echo answers each key from its handler', () => {
  const result = hilo('.', ['run', '--checks', example('echo.asm')], 'Hi there.');
  expect(result).toMatchObject({
    status: 0,
    stderr: '',
    stdout: expect.stringMatching(/\nHI THERE\.$/),
  });
});

test('the snake is steered by scripted keys, in virtual time, and leaves a picture', () => {
  const folder = folderWith();
  const flags = ['--checks', '--keys', '{60000}d{900}s{400}q', '--screenshot', 'end.png'];
  const result = hilo(folder, ['run', ...flags, example('snake.asm')]);
  expect(result).toMatchObject({
    status: 0,
    stderr: '',
    stdout: expect.stringMatching(/^Apples eaten: [12]$/),
  });
  const { width, height, data } = PNG.sync.read(fs.readFileSync(path.join(folder, 'end.png')));
  const cell = (column: number, row: number) => data.readUIntBE(4 * 16 * (row * width + column), 3);
  expect([width, height, cell(0, 0), cell(17, 21)]).toEqual([512, 512, 0x5b6770, 0x62e06b]);
});

test('a handler can be in a file of its own, named by a flag or by hilo.json', () => {
  const folder = folderWith({
    'a/main.asm': 'main: teq $0, $0\nli $v0, 10\nsyscall',
    'b/hilo.json': '{ "handler": "../traps.s" }',
    'b/main.asm': 'main: teq $0, $0',
    'traps.s': '.ktext 0x80000180\nmfc0 $a0, $13\nli $v0, 17\nsyscall',
  });
  expect(hilo(folder, ['run', '--handler', 'traps.s', 'a/main.asm']).status).toBe(13 << 2);
  expect(hilo(folder, ['run', 'b/main.asm']).status).toBe(13 << 2);
});

test('boot code becomes an image that runs from the reset vector', () => {
  const folder = folderWith({
    'rom.s': '.ktext 0xbfc00000\nbal x\nx: andi $t0, $ra, 0xff\nsw $t0, 0xbfff0050',
  });
  hilo(folder, [
    'asm',
    '--profile',
    'system',
    '--section',
    'boot',
    '--format',
    'bin',
    '-o',
    'rom.bin',
    'rom.s',
  ]);
  expect(hilo(folder, ['run', '--profile', 'system', 'rom.bin']).status).toBe(8);
});
