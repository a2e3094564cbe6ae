/** The command on machines that lack something, or where something has gone wrong. */
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { CLI, folderWith, hiloAfter, readText, shell } from '../support/files';
import { printing } from '../support/programs';

const CLASS = { 'task/x.out': '7', 'class/a.asm': printing(7), 'class/b.asm': printing(7) };

test.each(['--no-expose-wasm', '--no-experimental-wasm-return-call'])(
  'hot code runs with %s',
  (flag) => {
    const args = [flag, CLI, 'run', 'bench/workloads/calls.asm'];
    const { stdout, stderr } = spawnSync(process.execPath, args, {
      input: '2\n',
      encoding: 'utf8',
    });
    // A later Node may not have the flag.
    if (!stderr.includes('bad option')) expect([stdout, stderr]).toEqual(['35422', '']);
  },
);

test.runIf(process.platform === 'linux').each([2, 8])(
  'a class is graded in %i GB of addresses',
  (cap) => {
    const line = `ulimit -v ${cap}000000; hilo test task --submissions class --jobs 2`;
    expect(shell(folderWith(CLASS), line)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('2 of 2 submissions passed every case'),
    });
  },
);

test.each([
  ['throws', 'throw new RangeError("Out of memory.")'],
  ['ends', 'process.exit(0)'],
])('a worker that %s leaves a submission ungraded, and fails the run', (_, failure) => {
  const folder = folderWith(CLASS);
  const script = `const fs = require('fs'), { openSync } = fs;
    fs.openSync = (name, ...rest) => {
      if (String(name).endsWith('a.asm')) ${failure};
      return openSync(name, ...rest);
    };`;
  const line = 'test task --submissions class --json j --csv c --junit x --gradescope g';
  expect(hiloAfter(script, folder, line.split(' '))).toMatchObject({
    status: 70,
    stdout: expect.stringMatching(/^a.asm {2}not graded\nb.asm {2}1\/1/),
    stderr: expect.stringContaining('a.asm: It could not be graded.'),
  });
  expect(JSON.parse(readText(folder, 'j')).submissions).toMatchObject([
    { score: null, error: expect.any(String) },
    { score: 1 },
  ]);
  expect(readText(folder, 'c')).toContain('\na.asm,,1,,It could not be graded.');
  expect(readText(folder, 'x')).toContain('<error type="ungraded"');
  expect(fs.readdirSync(path.join(folder, 'g'))).toEqual(['b.asm']);
});

test('a new bundle of the same length does not run from the old code cache', () => {
  const folder = folderWith({ 'a.asm': 'nop' });
  for (const name of ['cli.js', 'commands.js'])
    fs.copyFileSync(path.join(path.dirname(CLI), name), path.join(folder, name));
  const run = (...args: string[]) =>
    spawnSync(process.execPath, ['cli.js', ...args], { cwd: folder, encoding: 'utf8' });
  run('run', 'a.asm');
  expect(fs.readdirSync(folder).join()).toContain('.cache');
  const stamped = (code: string) => `${code}// ${createHash('sha256').update(code).digest('hex')}`;
  const bundle = readText(folder, 'commands.js');
  const code = bundle.slice(0, bundle.lastIndexOf('// '));
  expect(stamped(code) === bundle).toBe(true);
  fs.writeFileSync(
    path.join(folder, 'commands.js'),
    stamped(code.replace('Assemble, run,', 'ASSEMBLE, RUN,')),
  );
  expect(run('--help').stdout).toContain('ASSEMBLE, RUN,');
});
