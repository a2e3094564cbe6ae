import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { expect, test } from 'vitest';
import { CLI, folderWith, hilo } from '../support/files';

const PRINTER = 'x: li $v0, 1\nsyscall\nj x';
const COMMANDS = Array.from(
  hilo('.', ['--help'])
    .stdout.split('Commands:')[1]
    .matchAll(/^ {2}(?!help|hilo)([a-z]+) /gm),
  ([, name]) => name,
);

test.each(COMMANDS)('hilo %s --help has examples', (name) => {
  expect(hilo('.', [name, '--help'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(`Examples:\n  hilo ${name}`),
  });
});

test.each([
  'run a.asm',
  'mars a.asm',
  'spim -file main.s',
  'asm --section data big.asm',
  'test --json - --submissions class',
])('hilo %s ends quietly when its reader goes away', async (line) => {
  const students = Array.from({ length: 400 }, (_, index) => [`class/${index}.asm`, 'nop']);
  const folder = folderWith({
    ...Object.fromEntries(line.startsWith('test') ? students : []),
    ...{ 'a.asm': PRINTER, 'main.s': `main: ${PRINTER}`, 'x.out': 'x' },
    'big.asm': '.data\n.word 1:1000000\n.text\nnop',
  });
  const child = spawn(process.execPath, [CLI, ...line.split(' ')], { cwd: folder });
  await once(child.stdout, 'data');
  child.stdout.destroy();
  const [errors, ending] = await Promise.all([child.stderr.toArray(), once(child, 'exit')]);
  expect([errors, ending]).toEqual([[], [141, null]]);
});

test.each([
  ['runs', 'x: j x'],
  ['waits for input', 'li $v0, 5\nsyscall'],
])('Ctrl+C ends a program that %s', async (_, rest) => {
  const folder = folderWith({ 'a.asm': `li $v0, 1\nsyscall\n${rest}` });
  const child = spawn(process.execPath, [CLI, 'run', 'a.asm'], { cwd: folder });
  await once(child.stdout, 'data');
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
});

// util-linux's `script` gives the command a terminal.
test.runIf(process.platform === 'linux')('a terminal gets colour and a progress bar', () => {
  const cwd = folderWith({ 'a.asm': 'foo', 'x.out': '', 'class/b.asm': 'nop' });
  const onTerminal = (line: string, NO_COLOR = '') =>
    spawnSync('script', ['-qc', `"$NODE" "$CLI" ${line}`, 'typescript'], {
      cwd,
      env: { ...process.env, NODE: process.execPath, CLI, TERM: 'xterm', NO_COLOR },
      encoding: 'utf8',
    }).stdout;
  expect(onTerminal('check a.asm')).toContain('\x1b[31merror');
  expect(onTerminal('check a.asm', '1')).toMatch(/^a.asm:1:1: error: /);
  expect(onTerminal('check a.asm | cat')).toMatch(/^a.asm:1:1: error: /);
  expect(onTerminal('test --submissions class')).toMatch(/\[#+\] 1\/1/);
});
