import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { isReservedOnWindows } from '../../platform/node/windows-names';
import { folderWith, hilo, hiloAfter, readText, writeFiles } from '../support/files';
import { opening, PRINT_A0, printing, saying } from '../support/programs';

const json = JSON.stringify;
const CALLER = `main: jal f\n${PRINT_A0}li $v0, 10\nsyscall`;
const CALLEE = '.globl f\nf: li $a0, 3\njr $ra';

describe('hilo.json widens no file call', () => {
  test.each([
    [{ files: ['a.asm', '../lib/empty.asm'] }, 'run a.asm'],
    [{ files: ['a.asm', '../lib/empty.asm'] }, 'run'],
    [{ handler: '../lib/empty.asm' }, 'run a.asm'],
    [{}, 'mars nc includes.asm'],
    [{}, 'spim -file includes.asm'],
  ])('with %j in hilo %s', (project, line) => {
    const writer = opening('../lib/notes.txt', 1);
    const root = folderWith({
      ...{ 'work/a.asm': writer, 'work/includes.asm': `${writer}.include "../lib/empty.asm"` },
      ...{ 'work/hilo.json': json(project), 'lib/empty.asm': '', 'lib/notes.txt': 'mine' },
    });
    const { stderr } = hilo(path.join(root, 'work'), line.split(' '));
    expect(stderr).toMatch(/--allow-path|SPIM does not accept/);
    expect(readText(root, 'lib/notes.txt')).toBe('mine');
  });

  test('by sharing what lies outside, unless the user allows that too', () => {
    const root = folderWith({
      ...{ 'task/hilo.json': json({ shared: ['../private'] }), 'task/x.out': '3' },
      ...{ 'private/notes.txt': '', 'class/a/a.asm': opening('../private/notes.txt') },
    });
    const grade = (...flags: string[]) =>
      hilo(path.join(root, 'task'), ['test', '--submission', '../class/a', ...flags]);
    expect(grade()).toMatchObject({ status: 1, stderr: expect.stringContaining('--allow-path') });
    expect(grade('--allow-path', '../private')).toMatchObject({ status: 0, stderr: '' });
  });

  test('by lying in a folder above', () => {
    const root = folderWith({
      'hilo.json': json({ files: ['work/a.asm'], tests: [{}] }),
      ...{ 'work/a.asm': opening('../notes.txt'), 'notes.txt': '' },
    });
    expect(hilo(path.join(root, 'work'), ['test']).stdout).toContain('outside');
  });
});

describe('a file that a program reads', () => {
  test.each([
    ['in.txt', 0, '3'],
    ['Data\\\\IN.TXT', 0, '3'],
    ['gone.txt', 0, '-1'],
  ])(
    'as %s is looked for beside the source, and then in the working folder',
    (name, flag, result) => {
      const folder = folderWith({
        ...{ 'src/a.asm': opening(name, flag), 'src/a.out': '', 'src/x.out': result },
        ...{ 'in.txt': '', 'src/data/in.txt': '' },
      });
      expect(hilo(folder, ['run', 'src/a.asm']).stdout).toBe(result);
      expect(hilo(folder, ['test', 'src']).status).toBe(0);
    },
  );

  test('is not what it writes', () => {
    const folder = folderWith({ 'src/a.asm': opening('in.txt', 1), 'in.txt': 'kept' });
    hilo(folder, ['run', 'src/a.asm']);
    expect([readText(folder, 'in.txt'), readText(folder, 'src/in.txt')]).toEqual(['kept', '']);
  });
});

describe('one file under several names', () => {
  test('is found from a hilo.json that was written on Windows', () => {
    const folder = folderWith({
      'hilo.json': json({ files: ['Main.asm', 'Lib\\F.asm'], provided: ['lib\\f.ASM'] }),
      ...{
        'main.asm': CALLER,
        'lib/f.asm': CALLEE,
        'Tests/x.out': '3',
        'class/a/main.asm': CALLER,
      },
    });
    expect(hilo(folder, ['run', 'main.asm'])).toMatchObject({ stdout: '3', stderr: '' });
    expect(hilo(folder, ['test', 'main.asm']).status).toBe(0);
    expect(hilo(folder, ['test', '--submission', 'class/a']).status).toBe(0);
  });

  test.skipIf(process.platform === 'win32')('is linked once, and is seen to include itself', () => {
    const folder = folderWith({ 'main.asm': CALLER, 'f.asm': CALLEE, 'x.asm': '.include "y.asm"' });
    fs.symlinkSync('f.asm', path.join(folder, 'g.asm'));
    fs.symlinkSync('x.asm', path.join(folder, 'y.asm'));
    expect(hilo(folder, ['run', 'main.asm', 'f.asm', 'g.asm']).stdout).toBe('3');
    expect(hilo(folder, ['check', 'x.asm']).stdout).toContain('`x.asm` → `x.asm`');
  });

  test.runIf(process.platform === 'linux')('is confined alike on a disk that ignores case', () => {
    const folder = folderWith({ 'work/a.asm': opening('../WORK/Out.txt', 1) });
    const ignoringCase = `const fs = require('fs');
      const lower = (name) => typeof name === 'string' && name.startsWith(${json(folder)})
        ? ${json(folder)} + name.slice(${folder.length}).toLowerCase() : name;
      for (const call of ['openSync', 'statSync', 'lstatSync', 'readdirSync', 'existsSync']) {
        const real = fs[call];
        fs[call] = (name, ...rest) => real(lower(name), ...rest);
      }
      fs.realpathSync.native = (name) => fs.statSync(name) && name;`;
    expect(hiloAfter(ignoringCase, path.join(folder, 'work'), ['run', 'a.asm']).stdout).toBe('3');
  });
});

describe('check', () => {
  const FILES = {
    ...{ 'a (1)/main.asm': CALLER, 'a (1)/f.asm': CALLEE, 'a (1)/notes.txt': 'Hand in by Friday.' },
    ...{ 'a (1)/other.asm': '.globl main\nmain: .include "part.s"\nx: nop', 'a (1)/part.s': 'j x' },
    ...{ 'b/ONE.ASM': 'addd $t0', 'b/deep/two.s': 'j nowhere', '.hidden/three.s': '?' },
  };

  test.each([
    ['a (1)', 0, []],
    ['a (1)\\*', 0, []],
    ['b\\Deep', 65, ['b/deep/two.s']],
    ['.', 65, ['b/ONE.ASM', 'b/deep/two.s']],
    ['*/*.asm', 65, ['b/ONE.ASM']],
    ['**/*.{s,mips}', 65, ['a (1)/part.s', 'b/deep/two.s']],
  ])('of %s judges each program in it', (name, status, files) => {
    const result = hilo(folderWith(FILES), ['check', '--json', name]);
    const found = JSON.parse(result.stdout).map(({ file }) => file.replaceAll('\\', '/'));
    expect([result.status, found]).toEqual([status, files]);
  });

  test.each([
    ['*.asm', 'No file matches *.asm'],
    ['empty', 'no source file in empty'],
  ])('of %s says that it found nothing', (name, wording) => {
    expect(hilo(folderWith({ 'empty/x.txt': '' }), ['check', name])).toMatchObject({
      status: 66,
      stderr: expect.stringContaining(wording),
    });
  });
});

describe("a case's files", () => {
  const windows1251 = (text: string) =>
    Buffer.from(Array.from(text, (each) => each.charCodeAt(0) - (each > '~' ? 0x350 : 0)));

  test.each([
    ['a\\nb\\n', 'a\rb\r'],
    ['a\\nb\\n', 'a\r\r\nb\r\r\n'],
    ['a\\rb', 'a\rb'],
    ['a\\rb\\n', 'a\rb\n'],
  ])('pass a program that prints "%s", with %j', (printed, expected) => {
    const folder = folderWith({
      ...{ 'a.asm': saying(printed), 'x.out': expected },
      'hilo.json': '{\r// A comment ends at a CR.\r"testDefaults": {"match": "exact"}\r}\r',
    });
    expect(hilo(folder, ['test']).status).toBe(0);
  });

  test('may have accents as macOS writes them', () => {
    const folder = folderWith({ 'a.asm': saying('été'), 'x.out': 'été'.normalize('NFD') });
    expect(hilo(folder, ['test']).status).toBe(0);
  });

  test('share one guess at their encoding', () => {
    const folder = folderWith({
      ...{ 'a.asm': saying('Да'), 'x.out': windows1251('Да') },
      'x.in': windows1251('Введите целое число и нажмите клавишу'),
    });
    expect(hilo(folder, ['test'])).toMatchObject({ status: 0, stderr: '' });
  });

  test.each([
    ['x.out', 'Да'],
    ['hilo.json', json({ tests: [{ expect: { output: 'Да' } }] })],
  ])('get a warning if %s may be misread, which --encoding settles', (name, text) => {
    const folder = folderWith({ 'a.asm': saying('Да'), [name]: windows1251(text) });
    expect(hilo(folder, ['test']).stderr).toMatch(new RegExp(`^${name}:1:.*warning.*--encoding`));
    expect(hilo(folder, ['test', '--encoding', 'cp1251'])).toMatchObject({ status: 0, stderr: '' });
  });

  test('may be a hilo.json that names its own encoding', () => {
    const project = json({ encoding: 'cp1251', tests: [{ expect: { output: 'Да' } }] });
    const folder = folderWith({ 'a.asm': saying('Да'), 'hilo.json': windows1251(project) });
    expect(hilo(folder, ['test'])).toMatchObject({ status: 0, stderr: '' });
  });

  test('fail with a hint if the source may have been misread', () => {
    const folder = folderWith({ 'a.asm': windows1251(saying('Да')), 'x.out': 'Äà' });
    expect(hilo(folder, ['test']).stdout).toMatch(/a.asm:2: This file is not valid UTF-8/);
    writeFiles(folder, { 'class/b.asm': windows1251(saying('Да')) });
    expect(hilo(folder, ['test', '--submissions', 'class', '--csv', '-'])).toMatchObject({
      stdout: expect.stringContaining('--encoding'),
      stderr: expect.stringMatching(/^hilo: b.asm: .*--encoding/),
    });
  });
});

test.each(['main', 'test'])('a single backslash before %s in hilo.json is explained', (name) => {
  const folder = folderWith({ 'hilo.json': `{"files": ["src\\${name}.asm"]}` });
  expect(hilo(folder, ['run']).stderr).toContain('write `/` or `\\\\`');
});

test('--args is a second spelling of --', () => {
  const folder = folderWith({
    'a.asm': 'lw $a0, 4($a1)\nli $v0, 4\nsyscall',
    'b.asm': printing(1),
  });
  expect(hilo(folder, ['run', 'a.asm', '--args', 'one', '--two']).stdout).toBe('--two');
  expect(hilo(folder, ['run', 'a.asm', '--', 'one', '--args']).stdout).toBe('--args');
});

test.each([
  ['C:\\work\\NUL', true],
  ['C:\\work\\con.txt', true],
  ['C:\\work\\Com1 .log', true],
  ['C:\\work\\a.txt:hidden', true],
  ['C:\\work\\console.txt', false],
  ['\\\\server\\share\\null', false],
])('%s is reserved on Windows: %s', (file, isReserved) => {
  expect(isReservedOnWindows(file)).toBe(isReserved);
});
