import { build } from 'esbuild';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { readText, writeFiles } from '../support/files';
import { saying } from '../support/programs';
import { DRIVE_C, installWindowsNode, NODE_EXE, stopWine, WINE_ENVIRONMENT } from './wine';

const env = { ...WINE_ENVIRONMENT, NODE_EXE };
let cwd: string;

beforeAll(() => {
  installWindowsNode();
  cwd = fs.mkdtempSync(path.join(DRIVE_C, 'My Courses 汇编 '));
  fs.cpSync('dist', path.join(cwd, 'dist'), { recursive: true });
});
afterAll(() => {
  stopWine();
  fs.rmSync(cwd, { recursive: true, force: true });
});

test('the command, lsp and dap work', async () => {
  const outfile = path.join(cwd, 'suite.cjs');
  await build({ entryPoints: ['test/windows/suite.ts'], bundle: true, platform: 'node', outfile });
  // Node under Wine cannot have a Unix pipe as a standard stream.
  const line = 'wine "$NODE_EXE" suite.cjs < suite.cjs > log 2>&1';
  const { status } = spawnSync('sh', ['-c', line], { cwd, env, timeout: 100_000 });
  expect(status, readText(cwd, 'log')).toBe(0);
});

/** util-linux's `script` gives Wine a terminal, on which it provides a Windows console. */
function runOnConsole(source: string) {
  writeFiles(cwd, { 'a.asm': source });
  const line = 'wine "$NODE_EXE" dist/cli.js run a.asm';
  const child = spawn('script', ['-qec', line, 'typescript'], { cwd, env });
  onTestFinished(() => void child.kill());
  let screen = '';
  child.stdout.setEncoding('utf8').on('data', (text) => (screen += text));
  return {
    exited: once(child, 'exit'),
    /** Until Wine starts to read, the terminal turns Enter into a key that Wine ignores. */
    typeLine(text: string) {
      child.stdin.on('error', () => undefined).write(text);
      const timer = setInterval(() => child.stdin.write('\r'), 500);
      child.on('exit', () => clearInterval(timer));
    },
    shows: (text: string) =>
      expect.poll(() => stripVTControlCharacters(screen), { timeout: 30_000 }).toContain(text),
  };
}

test('a console shows and takes text outside ASCII', async () => {
  const console = runOnConsole(`${saying('Prénom?Имя?')}
    la $a0, text + 1\nli $a1, 16\nli $v0, 8\nsyscall\nla $a0, text\nli $v0, 4\nsyscall`);
  await console.shows('Prénom?Имя?');
  console.typeLine('éЖ');
  await console.shows('PéЖ');
  expect(await console.exited).toEqual([0, null]);
});

test('polling the keyboard on a console does not wait for a key', async () => {
  const console = runOnConsole(`lw $t0, 0xffff0000\n${saying('polled')}
    x: lw $t0, 0xffff0000\nbeqz $t0, x\nlw $a0, 0xffff0004\nli $v0, 17\nsyscall`);
  await console.shows('polled');
  console.typeLine('A');
  expect(await console.exited).toEqual([65, null]);
});
