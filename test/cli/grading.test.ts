import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { CLI, folderWith, hilo, readText, writeFiles } from '../support/files';

const times = (factor: number) =>
  `li $v0, 5\nsyscall\nmul $a0, $v0, ${factor}\nli $v0, 1\nsyscall\n`;
/** It traps if the file opens. */
const opening = (name: string) =>
  `.data\nname: .asciiz "${name}"\n.text\nla $a0, name\nli $v0, 13\nsyscall\ntge $v0, $zero\n${times(2)}`;
const PAIRS = { 'one.in': '1\n', 'one.out': '2\n', 'zero.in': '0\n', 'zero.out': '0\n' };

function within(folder: string, files: Record<string, string>) {
  return Object.fromEntries(
    Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]),
  );
}

function grade(folder: string, ...flags: string[]) {
  return JSON.parse(hilo(folder, ['test', ...flags, '--json', '-']).stdout).submissions;
}

describe("one's own program", () => {
  test('passes the example', () => {
    expect(hilo('examples/grading', ['test', '--coverage'])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/3 of 3 cases passed, for 4 of 4 points.\nsum.asm: 100/),
    });
  });

  test('fails with a diff, the lines that never ran, and no colour in a pipe', () => {
    const folder = folderWith({
      'a.asm': `.data\ns: .asciiz "a\\nx\\nc"\n.text\nla $a0, s\nli $v0, 4\nb on\nnop\non: syscall`,
      'tests/lines.out': '\ufeffa\r\nb\r\nc\r\n',
    });
    expect(hilo(folder, ['test', '--coverage'])).toMatchObject({
      status: 1,
      stdout: `FAIL  lines
        Line 2 of the output is "x", and should be "b".
        - expected, + printed
        @ line 1
         a
        -b
        +x
         c

0 of 1 case passed.
a.asm: 80.0% of the lines ran. Never run: 7
`,
    });
  });

  test('is the file that no other includes', () => {
    const folder = folderWith({ ...PAIRS, 'a.asm': times(2), 'b.asm': '.include "a.asm"' });
    expect(hilo(folder, ['test']).status).toBe(0);
  });

  test('gets the pairs that bear its name', () => {
    const folder = folderWith({
      ...{ 'twice.asm': times(2), 'twice-1.in': '1', 'twice-1.out': '2' },
      ...{ 'thrice.asm': times(3), 'thrice.in': '1', 'thrice.out': '3' },
    });
    expect(hilo(folder, ['test']).stdout).toMatch(/^pass {2}thrice\npass {2}twice-1\n/);
    expect(hilo(folder, ['test', 'twice.asm']).stdout).toContain('1 of 1 case passed');
  });

  test.each([
    [{ 'a.asm': '' }, [], 64, 'There are no cases'],
    [{ 'a.asm': '', ...PAIRS }, ['--case', 'zer'], 64, 'Did you mean `zero`?'],
    [{ 'a.asm': '', ...PAIRS }, ['--shard', '3/2'], 64, 'It must be I/N'],
    [{ 'a.asm': '', ...PAIRS }, ['--submissions', 'gone'], 66, 'no such file'],
    [{ 'a.asm': '', ...PAIRS }, ['--csv', 'no/grades.csv'], 73, 'no/grades.csv'],
    [{ 'hilo.json': '{"tests": [{"output": ""}]}' }, [], 65, 'belongs in a case'],
    [PAIRS, ['--csv', 'a', '--json', './a'], 64, 'two outputs'],
    [PAIRS, ['--json', 'hilo.json'], 64, 'Name another file'],
    [PAIRS, ['--submissions', '.'], 64, 'a folder of their own'],
    [
      { ...PAIRS, 'c/a.asm': '' },
      ['--submissions', 'c', '--gradescope', '-'],
      64,
      'needs a folder',
    ],
    [{ ...PAIRS, 'hilo.json': '{"provided": ["mian.asm"]}' }, [], 66, 'mian.asm'],
    [{ 'hilo.json': '{"tests": [{"expect": {"ouput": ""}}]}' }, [], 65, 'Did you mean `output`?'],
  ])('is refused for %j with %j', (files, flags, status, wording) => {
    expect(hilo(folderWith(files), ['test', ...flags])).toMatchObject({
      status,
      stderr: expect.stringContaining(wording),
    });
  });
});

describe('a class', () => {
  /** Each student's file, and the status and reason of the first case. */
  const STUDENTS = {
    right: [times(2), 'passed'],
    wrong: [times(3), 'failed: Line 1 of the output is "3"'],
    faults: ['lw $t0, ($zero)', 'fault: `lw` cannot read'],
    loops: ['x: j x', 'limit: .*--max-steps'],
    floods: [
      '.data\ns: .byte 65:999 0\n.text\nla $a0, s\nli $v0, 4\nx: syscall\nj x',
      'limit: .*--max-output',
    ],
    eats: ['li $a0, 4096\nx: li $v0, 9\nsyscall\nsw $a0, ($v0)\nj x', 'limit: .*--max-memory'],
    recurses: ['.macro m\nm\n.end_macro\nm', 'rejected: .*`m`'],
    misspells: ['adi $t0, $t0, 1', 'rejected: `adi` is not'],
    'opens-outside': [opening('../../secret.txt'), 'fault: .*outside'],
    'opens-answers': [opening('one.out'), 'passed'],
    'opens-answers-by-path': [opening('../../task/one.out'), 'fault: .*outside'],
    'opens-link': [opening('link.txt'), 'fault: .*outside'],
    'includes-peer': ['.include "../right/main.asm"', 'rejected: .*outside'],
    'includes-solution': ['.include "../../task/main.asm"', "rejected: .*the teacher's"],
    'includes-backup': ['.include "old/answer.txt"', "rejected: .*the teacher's"],
    'includes-macros': ['.include "macros.asm"\ntwice', 'passed'],
    'opens-input': [opening('one.in'), 'passed'],
    'opens-solution': [opening('main.asm~'), 'passed'],
    'opens-data': [opening('data.txt'), 'fault: .*tge'],
    'includes-link': ['.include "link.txt"', 'rejected: .*outside'],
    'raises-limits': [`li $t0, 300000\nx: addi $t0, $t0, -1\nbnez $t0, x\n${times(2)}`, 'limit'],
  };

  function classroom() {
    const folder = folderWith({
      ...within('task', {
        ...PAIRS,
        'main.asm': times(2),
        'main.asm~': times(2),
        'old/answer.txt': times(2),
        'macros.asm': `.macro twice\n${times(2)}.end_macro`,
        'data.txt': 'nop',
      }),
      'task/hilo.json': '{"maxSteps": 100000, "maxOutput": 1, "maxMemory": 16}',
      'class/raises-limits/hilo.json': '{"maxSteps": 1000000000, "tests": [{}]}',
      'secret.txt': times(2),
      ...Object.fromEntries(
        Object.entries(STUDENTS).map(([name, [source]]) => [`class/${name}/main.asm`, source]),
      ),
    });
    for (const name of ['opens-link', 'includes-link'])
      fs.symlinkSync(path.join(folder, 'secret.txt'), path.join(folder, 'class', name, 'link.txt'));
    fs.symlinkSync(path.join(folder, 'class/right'), path.join(folder, 'class/is-a-link'));
    return folder;
  }

  test('has each bad submission fail alone, with its reason', () => {
    const verdicts = grade(classroom(), 'task', '--submissions', 'class').map(({ name, cases }) => [
      name,
      [cases[0].status, cases[0].failures[0]?.message].join(': '),
    ]);
    const expected = Object.entries(STUDENTS).map(([name, [, pattern]]) => [
      name,
      expect.stringMatching(`^${pattern}`),
    ]);
    expect(Object.fromEntries(verdicts)).toEqual({
      ...Object.fromEntries(expected),
      'is-a-link': expect.stringMatching(/^rejected: .*symbolic link/),
    });
  });

  test('has the same results on any number of workers, and in shards', () => {
    const folder = classroom();
    const graded = (...flags: string[]) =>
      grade(folder, 'task', '--submissions', 'class', ...flags);
    const alone = graded('--jobs', '1');
    expect(graded('--jobs', '3')).toEqual(alone);
    expect(graded('--shard', '1/2')).toEqual(alone.filter((_, index) => index % 2 === 0));
    expect(graded('--shard', '2/2')).toEqual(alone.filter((_, index) => index % 2 === 1));
  });

  test("is linked with the teacher's files, however its own are laid out", () => {
    const double = '.globl f\nf: add $v0, $a0, $a0\njr $ra';
    const folder = folderWith({
      ...within('task', PAIRS),
      'task/hilo.json': '{"files": ["f.asm"], "provided": ["driver.asm"], "profile": "mars"}',
      'task/driver.asm': `.globl main\nmain: li $v0, 5\nsyscall\nmove $a0, $v0\njal f
        move $a0, $v0\nli $v0, 1\nsyscall\nli $v0, 10\nsyscall`,
      'class/alone.asm': double,
      'class/nested/hw 1/F.ASM': double,
      'class/nested/scratch.asm': 'nonsense',
      'class/none/work.zip': '',
      'class/notes.txt': '',
      'class/twice/a/f.asm': double,
      'class/twice/b/f.asm': double,
      'class/own driver/f.asm': double,
      'class/own driver/driver.asm': 'nonsense',
    });
    expect(hilo(folder, ['test', 'task', '--submissions', 'class'])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(`alone.asm   2/2  ..
nested      2/2  ..
none        0/2  --  There is no \`f.asm\`, only \`work.zip\`. Unpack the archive first.
own driver  2/2  ..
twice       0/2  --  It is not clear which of \`a/f.asm\`, \`b/f.asm\``),
      stderr: expect.stringContaining('notes.txt'),
    });
  });

  test("cannot replace the driver's macros, and may include the teacher's routines", () => {
    const show = (setUp: string) => `.macro show\n${setUp}\nli $v0, 1\nsyscall\n.end_macro`;
    const seven = '.globl f\nf: j seven\n';
    const folder = folderWith({
      'task/hilo.json': '{"provided": ["driver.asm", "lib.asm"]}',
      'task/driver.asm': '.include "macros.asm"\nmain: jal f\nshow\nli $v0, 10\nsyscall',
      'task/macros.asm': show('move $a0, $v0'),
      'task/lib.asm': '.globl seven\nseven: li $v0, 7\njr $ra',
      'task/tests/one.out': '7',
      'class/includes/f.asm': `${seven}.include "lib.asm"`,
      'class/links/f.asm': seven,
      'class/replaces/f.asm': '.globl f\nf: jr $ra',
      'class/replaces/macros.asm': show('li $a0, 7'),
    });
    const statuses = grade(folder, 'task', '--submissions', 'class').map(
      ({ cases }) => cases[0].status,
    );
    expect(statuses).toEqual(['passed', 'passed', 'failed']);
  });

  test('has pairs matched to its own files, and weighted by hilo.json', () => {
    const folder = folderWith({
      ...within('task/tests', {
        'q1.in': '1',
        'q1.out': '2',
        'Q2.IN': '1',
        'Q2.OUT': '3',
        'q3.in': '',
      }),
      'task/hilo.json': '{"tests": [{"name": "q1", "points": 5}]}',
      ...{
        'class/a/q1.asm': times(2),
        'class/a/q2.asm': times(3),
        'class/b/q1.asm': opening('gone').replace('$v0, 2', '$v0, 4'),
      },
    });
    const { stdout, stderr } = hilo(folder, [
      'test',
      'task',
      '--submissions',
      'class',
      '--json',
      '-',
    ]);
    const [a, b] = JSON.parse(stdout).submissions;
    expect([a.score, a.points, b.score]).toEqual([6, 6, 0]);
    expect(b.cases[0].failures[1].message).toBe('The program could not open `gone`.');
    expect(stderr).toContain('q3.in is no case');
  });

  test('sees only what is shared, once anything is, and never its neighbours', () => {
    const folder = folderWith({
      ...PAIRS,
      'hilo.json': '{"shared": ["lib"]}',
      'lib/twice.asm': times(2),
      'data.txt': '',
      'class/a/a.asm': `.include "lib/twice.asm"`,
      'class/b/b.asm': opening('data.txt'),
    });
    expect(grade(folder, '--submissions', 'class').map(({ score }) => score)).toEqual([2, 2]);
    writeFiles(folder, {
      'hilo.json': '{}',
      'class/c/c.asm': opening('../a/notes'),
      'class/a/notes': '',
    });
    expect(grade(folder, '--submission', 'class/c')[0].cases[0].failures[0].message).toContain(
      'outside',
    );
  });

  test("is written in every format, with students' text kept as text", () => {
    const folder = folderWith({
      'task/hilo.json': JSON.stringify({
        tests: [
          { name: 'a, "b"', input: '1', points: 2.5, expect: { output: '2' } },
          { name: 'secret', input: '0', hidden: true },
        ],
      }),
      'class/=1+1/a.asm': `li $v0, 11\nli $a0, '<'\nsyscall\nli $a0, 1\nsyscall`,
      'class/李 & co/a.asm': times(2),
    });
    const files = '--junit j.xml --csv g.csv --gradescope out'.split(' ');
    hilo(folder, ['test', 'task', '--submissions', 'class', ...files]);
    expect(readText(folder, 'g.csv').split('\n')).toEqual([
      '\ufeffsubmission,score,points,"a, ""b""",secret,first failure',
      expect.stringMatching(/^'=1\+1,1,3.5,0,1,"Line 1 /),
      '李 & co,3.5,3.5,2.5,1,',
      '',
    ]);
    const xml = readText(folder, 'j.xml');
    expect(xml).toContain('<testsuite name="李 &amp; co" tests="2" failures="0" errors="0">');
    expect(xml).toMatch(/<failure type="failed" message="Line 1 of the output is &quot;&lt;\\/);
    expect(xml).not.toContain('\x01');
    expect(JSON.parse(readText(folder, 'out/=1+1/results.json'))).toMatchObject({
      score: 1,
      tests: [
        { score: 0, max_score: 2.5, status: 'failed', visibility: 'visible' },
        { score: 1, max_score: 1, status: 'passed', visibility: 'after_published' },
      ],
    });
  });

  test('keeps the old gradebook after Ctrl+C', async () => {
    const folder = folderWith({
      ...within('task', PAIRS),
      ...{ 'class/a.asm': times(2), 'class/b.asm': 'x: j x', 'g.csv': 'old' },
    });
    const flags = '--submissions class --csv g.csv --max-steps 1000000000000'.split(' ');
    const child = spawn(process.execPath, [CLI, 'test', 'task', ...flags], { cwd: folder });
    await once(child.stdout, 'data');
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([130, null]);
    expect(fs.readdirSync(folder).sort()).toEqual(['class', 'g.csv', 'task']);
    expect(readText(folder, 'g.csv')).toBe('old');
  });
});
