import { describe, expect, test } from 'vitest';
import { folderWith, hilo, readText } from '../support/files';

test('the chart and the totals go to standard error and to the report', () => {
  const folder = folderWith({ 'a.asm': 'lw $a0, 0($sp)\naddiu $a0, $a0, 7\nli $v0, 1\nsyscall' });
  const flags = [
    '--no-forwarding',
    '--dcache',
    '64:16:1',
    '--miss-penalty',
    '0',
    '--report',
    'r.json',
  ];
  const { stdout, stderr } = hilo(folder, ['run', ...flags, 'a.asm']);
  expect(stdout).toBe('7');
  expect(stderr).toMatch(/2 +addiu \$a0, \$a0, 7 +IF +ID +-- +-- +EX +MEM +WB\n/);
  expect(stderr).toContain('Cycle 4: line 2, addiu $a0, $a0, 7 waits for `$a0`, loaded on line 1.');
  expect(stderr).toMatch(/10 cycles for 4 instructions, CPI 2.50, 2 stalls\n +data hazards +2\n/);
  expect(JSON.parse(readText(folder, 'r.json'))).toMatchObject({
    pipeline: { cycles: 10, stalls: 2 },
    dcache: { hits: 0, misses: 1 },
  });
  expect(hilo(folder, ['run', '--weights', 'load=3', 'a.asm']).stderr).toContain(
    '4 instructions, score 6',
  );
});

const TEST_PROGRAM = `ori $1, $0, 1
ori $0, $0, 5
lui $2, 0xabcd
sw $2, 0x1004($0)
sb $1, 0x1005($0)
mult $1, $2
movz $3, $1, $1
sw $1, 0x7f04($0)
jal end
nop
end: beq $0, $0, end
nop`;

const LOG = [
  '@00003000: $ 1 <= 00000001',
  '@00003008: $ 2 <= abcd0000',
  '@0000300c: *00001004 <= abcd0000',
  '@00003010: *00001004 <= abcd0100',
  '@00003020: $31 <= 00003028',
];

test('a trace ends at the final loop, in the course format or as JSON Lines', () => {
  const folder = folderWith({ 'a.asm': TEST_PROGRAM });
  expect(hilo(folder, ['run', '--profile', 'buaa', '--trace', 't.txt', 'a.asm']).status).toBe(0);
  expect(readText(folder, 't.txt')).toBe(`${LOG.join('\n')}\n`);
  const { stdout } = hilo(folder, [
    'run',
    '--profile',
    'buaa',
    '--trace-format',
    'jsonl',
    '--trace',
    '-',
    'a.asm',
  ]);
  expect(
    stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line))
      .slice(3, 7),
  ).toEqual([
    { count: 4, pc: '0x00003010', memory: '0x00001004', value: '0xabcd0100' },
    { count: 5, pc: '0x00003014', register: 'HI', value: '0xffffffff' },
    { count: 5, pc: '0x00003014', register: 'LO', value: '0xabcd0000' },
    { count: 7, pc: '0x0000301c', device: '0x00007f04', value: '0x00000001' },
  ]);
});

describe('hilo compare', () => {
  const compare = (log: string[] | Uint8Array) => {
    const folder = folderWith({
      'a.asm': TEST_PROGRAM,
      'cpu.log': Array.isArray(log) ? log.join('\r\n') : log,
    });
    return hilo(folder, ['compare', '--profile', 'buaa', 'a.asm', 'cpu.log']);
  };

  test('ignores times, other lines, $0 and devices, and allows for an early store', () => {
    const lines = [
      LOG[0],
      '@00003004: $ 0 <= 00000005',
      LOG[2],
      LOG[1].toUpperCase(),
      LOG[3],
      '@0000301c: *00007f04 <= 00000001',
      LOG[4],
    ];
    const text = [
      'ISim P.20131013',
      ...lines.map((line, index) => `   ${10 * index}${line}`),
      '$finish',
    ].join('\r\n');
    const fromPowerShell = Buffer.from(`\ufeff${text}`, 'utf16le');
    expect(compare(fromPowerShell)).toMatchObject({
      status: 0,
      stdout: 'The log agrees with HiLo in all 5 writes.\n',
    });
  });

  test.each([
    [
      LOG.with(3, '@00003010: *00001004 <= 00000001'),
      /^a.asm:5:1: .*wrong value. Line 4 .*<= 00000001`.*<= abcd0100`. The 3 writes before it agree.*\n {2}5 \| sb /,
    ],
    [[LOG[0], LOG[2], '@00003008: $ 3 <= abcd0000'], /^a.asm:3:1: .*wrong register. Line 3/],
    [LOG.with(1, '@00003008: $ 2 <= xxxxxxxx'), /nothing drives/],
    [LOG.toSpliced(1, 1), /^a.asm:3:1: .*skipped/],
    [[LOG[0], LOG[1], LOG[3], LOG[2], LOG[4]], /^a.asm:4:1: /],
    [LOG.slice(0, 2), /^a.asm:4:1: .*The log ends here/],
    [[...LOG, '@00003030: $ 4 <= 00000000'], /no more writes, but line 6/],
    [['nothing'], /The log has no writes/],
  ])('reports the first real divergence (%#)', (log, message) => {
    expect(compare(log)).toMatchObject({ status: 1, stdout: expect.stringMatching(message) });
  });
});

test('an image is held to the allowed instructions', () => {
  const folder = folderWith({ 'a.hex': '3c020001\n34420001\n' });
  expect(hilo(folder, ['run', 'a.hex', '--allowed-instructions', 'ori'])).toMatchObject({
    status: 65,
    stderr: expect.stringContaining('`lui` is not in the list'),
  });
});
