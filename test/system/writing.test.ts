import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith, hilo, hiloAfter, readText, shell } from '../support/files';
import { printing } from '../support/programs';

const UNTIDY = 'li $t0,1\n';
const TIDY = '        li      $t0, 1\n';

/** As on Windows, when another program has the file open. */
const locking = (name: string) => `const fs = require('fs'), { renameSync } = fs;
  fs.renameSync = (from, to) => {
    if (to.endsWith('${name}')) throw Object.assign(new Error(), { code: 'EPERM' });
    renameSync(from, to);
  };`;

describe.skipIf(process.platform === 'win32')('a write', () => {
  test.each([
    'fmt a.asm',
    'fmt linked.asm',
    'asm a.asm -o old',
    'run a.asm --trace old',
    'run a.asm --stats --report old',
    'test --json old',
  ])('of hilo %s that fails part way changes nothing', (line) => {
    const tests = Array.from({ length: 50 }, () => ({ files: ['a.asm'] }));
    const files = {
      'a.asm': UNTIDY.repeat(600),
      'linked.asm': UNTIDY.repeat(200),
      old: 'old',
      'hilo.json': JSON.stringify({ tests }),
    };
    const folder = folderWith(files);
    fs.linkSync(path.join(folder, 'linked.asm'), path.join(folderWith(), 'other'));
    expect(shell(folder, `trap '' XFSZ; ulimit -f 2; hilo ${line}`)).toMatchObject({
      status: 73,
      stderr: expect.stringContaining('larger than this system allows'),
    });
    const after = fs.readdirSync(folder).map((name) => [name, readText(folder, name)]);
    expect(Object.fromEntries(after)).toEqual(files);
  });

  test('keeps symbolic links, hard links and permissions', () => {
    const folder = folderWith({ 'a.asm': UNTIDY, 'b.asm': UNTIDY });
    const links = 'ln -s a.asm soft.asm; ln b.asm hard.asm; ln -s made.hex new.hex';
    shell(
      folder,
      `chmod 751 a.asm; ${links}; hilo fmt soft.asm hard.asm; hilo asm a.asm -o new.hex`,
    );
    const at = (name: string) => fs.lstatSync(path.join(folder, name));
    expect(['a.asm', 'b.asm', 'made.hex'].map((name) => readText(folder, name))).toEqual([
      TIDY,
      TIDY,
      '24080001\n',
    ]);
    expect([at('soft.asm').isSymbolicLink(), at('b.asm').nlink, at('a.asm').mode & 0o777]).toEqual([
      true,
      2,
      0o751,
    ]);
  });

  test('of a trace is finished when the reader of the output goes away', () => {
    const folder = folderWith({ 'a.asm': `${printing(1)}j main` });
    shell(folder, 'hilo run a.asm --trace t | head -c 1');
    expect(readText(folder, 't')).toMatch(/^\{"count":0,[^]*\}\n$/);
  });

  test('goes straight to a device or an open stream', () => {
    const line =
      '(echo first; hilo asm a.asm -o /dev/fd/1 | cat; hilo asm a.asm -o /dev/null) > log';
    const folder = folderWith({ 'a.asm': UNTIDY });
    expect(shell(folder, line).status).toBe(0);
    expect(readText(folder, 'log')).toBe('first\n24080001\n');
  });
});

test('a gradebook that cannot be replaced is kept beside the old one, and the rest are written', () => {
  const folder = folderWith({
    ...{ 'task/x.out': '7', 'class/a.asm': printing(7) },
    ...{ 'grades.csv': 'old', 'grades.new.csv': 'older' },
  });
  const line = 'test task --submissions class --csv grades.csv --junit j.xml';
  expect(hiloAfter(locking('grades.csv'), folder, line.split(' '))).toMatchObject({
    status: 73,
    stderr: expect.stringContaining(path.join(folder, 'grades.new-2.csv')),
  });
  expect(['grades.csv', 'grades.new.csv'].map((name) => readText(folder, name))).toEqual([
    'old',
    'older',
  ]);
  expect(readText(folder, 'grades.new-2.csv')).toContain('a.asm,1,1,1,');
  expect(readText(folder, 'j.xml')).toContain('</testsuites>');
});

describe.skipIf(process.platform === 'win32')('an output', () => {
  const FILES = {
    ...{ 'a.asm': printing(1), 'other.S': 'nop', 'empty.asm': '', 'macros.txt': '.eqv A 1' },
    ...{
      'hilo.json': '{}',
      'one.in': '0000002a\n',
      'lone.out': '0000002a\n0000000c\n',
      'one.out': '0000002a\n',
      'tests/two.out': '2',
    },
  };

  test.each([
    'hilo run --trace other.S a.asm',
    'hilo run a.asm --report empty.asm',
    'hilo run a.asm --screenshot hilo.json',
    'hilo asm a.asm -o macros.txt',
    'hilo asm a.asm -o one.in',
    'hilo asm a.asm -o one.out',
    'hilo asm a.asm -o lone.out',
    'hilo asm a.asm -o tests/two.out',
    'hilo asm a.asm -o tests/hilo.json',
    'ln -s other.S x; hilo asm a.asm -o x',
    'ln a.asm x; hilo asm a.asm -o x',
    'ln tests/two.out x; hilo asm a.asm -o x',
    'ln -s hilo.json x; hilo test a.asm --csv x',
    'hilo mars a dump .text HexText other.S a.asm',
    'ln -s x y; hilo run a.asm --trace x --report y',
  ])('is refused in %s', (line) => {
    const folder = folderWith(FILES);
    expect(shell(folder, line).status).toBe(64);
    for (const [name, text] of Object.entries(FILES)) expect(readText(folder, name)).toBe(text);
  });

  test.each([
    'asm a.asm -o a.out --format bin',
    'asm a.asm -o rom.out',
    ...['bintext', 'ihex', 'coe', 'mif', 'readmemh', 'logisim'].map(
      (format) => `asm a.asm -o rom.out --format ${format}`,
    ),
    'mars a dump .text AsciiText 1.out dump .text SegmentWindow 2.out a.asm',
    'asm a.asm -o list.s --format listing',
    'run a.asm --trace trace.out --report report.out',
  ])('of hilo %s replaces its own earlier result', (line) => {
    const folder = folderWith(FILES);
    expect(shell(folder, `hilo ${line} && hilo ${line}`)).toMatchObject({ status: 0, stderr: '' });
  });
});

describe('fmt', () => {
  test('leaves alone what is not assembly', () => {
    const python = 'def f():\n    if f:\n        return 1\n';
    const folder = folderWith({ 'x.py': python, 'x.asm': python, 'lab.txt': UNTIDY });
    expect(hilo(folder, ['fmt', 'x.py', 'lab.txt'])).toMatchObject({
      status: 65,
      stdout: 'lab.txt\n',
      stderr: expect.stringContaining('x.py does not look like MIPS assembly'),
    });
    expect(hilo(folder, ['fmt', '.']).status).toBe(0);
    expect([readText(folder, 'x.py'), readText(folder, 'x.asm')]).toEqual([python, python]);
  });

  test.skipIf(process.platform === 'win32').each([[[]], [['.']], [['*.asm']]])(
    'with %j leaves alone what lies outside the project',
    (names) => {
      const root = folderWith({
        'in/hilo.json': '{"files": ["a.asm", "link.asm", "../out.asm"], "handler": "../out.asm"}',
        ...{ 'in/a.asm': UNTIDY, 'out.asm': UNTIDY },
      });
      fs.symlinkSync('../out.asm', path.join(root, 'in/link.asm'));
      expect(hilo(path.join(root, 'in'), ['fmt', ...names])).toMatchObject({
        status: 0,
        stdout: 'a.asm\n',
        stderr: expect.stringContaining('outside the project'),
      });
      expect(readText(root, 'out.asm')).toBe(UNTIDY);
    },
  );

  test('goes on past a file that it cannot read or write', () => {
    const folder = folderWith({ 'a.asm': UNTIDY, 'b.asm': UNTIDY });
    expect(
      hiloAfter(locking('a.asm'), folder, ['fmt', 'gone.asm', 'a.asm', 'b.asm']),
    ).toMatchObject({
      status: 73,
      stdout: 'b.asm\n',
      stderr: expect.stringMatching(/Cannot read .*gone.asm.*\n.*Cannot write a.asm/),
    });
    expect(fs.readdirSync(folder)).toEqual(['a.asm', 'b.asm']);
  });

  test('keeps the bytes of a file in an older encoding', () => {
    const table = '\x83f\x81[\x83^\x82\xcc\x95\\';
    const folder = folderWith({ 'a.asm': Buffer.from(`.asciiz "${table}" # ${table}`, 'latin1') });
    expect(hilo(folder, ['fmt', 'a.asm']).status).toBe(0);
    expect(fs.readFileSync(path.join(folder, 'a.asm'), 'latin1').split(/ {2,}/)).toEqual([
      '',
      `.asciiz "${table}"`,
      `# ${table}`,
    ]);
  });
});
