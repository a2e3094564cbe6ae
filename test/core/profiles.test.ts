import { describe, expect, test } from 'vitest';
import { ENGLISH } from '../../core/base/localiser';
import { build, problems, run, words } from '../support/core';

describe('auto behaves as', () => {
  test.each([
    ['mars', 'main: li $t0, 1'],
    ['mars', '.macro m\n.end_macro\nmain: addi $t0, 1'],
    ['mars', 'addi $t0, 1'],
    ['mars', 'main: seb $t0, $t1'],
    ['spim', 'main: addi $t0, 1'],
    ['spim', 'N = 1\nmain: li.s $f0, 1.5'],
    ['gnu', '.set noreorder\nmain: nop'],
    ['gnu', '.module arch=mips32r2\nmain: nop'],
    ['gnu', 'main: lui $2, %hi(main)'],
  ])('%s for %j', (dialect, source) => {
    expect(build(source).options.behavesAs).toBe(dialect);
  });
});

describe('the entry point', () => {
  const set = (value: number) => `li $t0, ${value}\nli $v0, 10\nsyscall\n`;
  test.each([
    ['__start', `main: ${set(0)}__start: ${set(1)}`],
    ['the first instruction if it has no label', `${set(1)}main: ${set(0)}`],
    [
      'the first instruction if it goes on to call main',
      `go: li $t0, 1\nbnez $t0, call\njr $ra\nmain: jr $ra\ncall: jal main`,
    ],
    ['main after a helper', `helper: ${set(0)}main: ${set(1)}`],
    ['the first instruction if there is no main', `first: ${set(1)}second: ${set(0)}`],
  ])('in auto is %s', (_, source) => {
    expect(run(source)).toMatchObject({ registers: { $t0: 1 }, exitCode: 0 });
  });

  test('in mars is always the first instruction', () => {
    expect(run(`helper: ${set(1)}main: ${set(0)}`, { profile: 'mars' }).registers.$t0).toBe(1);
  });

  test('can be named', () => {
    expect(run(`main: ${set(0)}other: ${set(1)}`, { entry: 'other' }).registers.$t0).toBe(1);
    expect(problems('main: nop', { entry: 'mian' })).toEqual(['no-entry: main']);
  });

  test('returning from it exits, except in mars', () => {
    expect(run('main: jr $ra\nbreak').exitCode).toBe(0);
    expect(run('main: jr $ra\nbreak', { profile: 'mars' }).fault?.code).toBe('bad-jump');
  });

  test('spim calls main from a stub, unless the program has its own __start', () => {
    expect(run('main: la $t0, main\njr $ra', { profile: 'spim' })).toMatchObject({
      registers: { $t0: 0x00400024 },
      exitCode: 0,
    });
    expect(run('__start: la $t0, __start', { profile: 'spim' }).registers.$t0).toBe(0x00400000);
    expect(problems('nop', { profile: 'spim' })).toEqual(['no-entry: ']);
  });
});

test.each([
  ['mars', 'addi $t0, 1', 'addi'],
  ['mars', 'li.s $f0, 1.5', 'li.s'],
  ['mars', 'N = 1', 'N'],
  ['mars', 'li $t0, 1 + 2', '1 + 2'],
  ['mars', 'move $T0, $t1', '$T0'],
  ['mars', 'nop ; remark', ';'],
  ['spim', '.eqv N 1', '.eqv'],
  ['spim', 'subi $t0, $t0, 1', 'subi'],
  ['spim', 'ADD $t0, $t0, $t0', 'ADD'],
  ['spim', 'b: nop', 'b'],
  ['spim', 'move $at, $t0', '$at'],
] as const)('%s refuses %j', (profile, statement, culprit) => {
  expect(problems(`main: nop\n${statement}`, { profile })).toEqual([`not-in-dialect: ${culprit}`]);
  expect(
    ENGLISH.text(build(`main: nop\n${statement}`, { profile }).diagnostics[0].message),
  ).toContain(profile.toUpperCase());
  expect(problems(`main: nop\n${statement}`)).toEqual([]);
});

test("spim has SPIM's common expansions and reads a leading zero as decimal", () => {
  const source =
    'main: li $t0, 010\nli $t0, -5\nli $t0, 0x10000\nsubu $t0, $t1, 5\nla $t0, first\n.data\nfirst: .word 0';
  expect(words(source, { profile: 'spim' }).slice(9).join(' ')).toBe(
    '3408000a 3c01ffff 3428fffb 3c080001 2528fffb 3c011001 34280000',
  );
});

test('mars shortens only a plain label in the compact maps', () => {
  const source = 'la $t0, x\nlw $t0, x($t1)\nlw $t0, x+4\n.data\n.word 0\nx: .word 0';
  expect(words(source, { profile: 'mars', memory: 'compact-text' }).join(' ')).toBe(
    '20082004 8d282004 3c010000 8c282008',
  );
});

test('mars counts running off the end, as MARS does', () => {
  expect([run('nop', { profile: 'mars' }).machine.count, run('nop').machine.count]).toEqual([2, 1]);
});

test('a branch beyond 128 KB arrives as it does in MARS, and is an error elsewhere', () => {
  const source = 'b far\n.space 200000\nfar: li $t0, 1';
  expect(run(source)).toMatchObject({ registers: { $t0: 1 }, exitCode: 0 });
  expect(problems(source, { profile: 'gnu' })).toEqual(['target-too-far: far']);
});

test('gnu fills delay slots until .set noreorder', () => {
  expect(words('x: j x\n.set noreorder\nj x\nbreak', { profile: 'gnu' }).join(' ')).toBe(
    '08100000 00000000 08100000 0000000d',
  );
});

describe('bare', () => {
  test('takes a 16-bit field as a bit pattern', () => {
    expect(
      words('ori $1, $0, -10\naddi $1, $0, 0xffff\nlui $1, -1', { profile: 'bare' }).join(' '),
    ).toBe('3401fff6 2001ffff 3c01ffff');
  });

  test('makes no hidden use of $at', () => {
    expect(words('li $2, 0x12345678', { profile: 'bare' }).join(' ')).toBe('3c021234 34425678');
    expect(problems('x: blt $2, $3, x', { profile: 'bare' })).toEqual(['needs-at: blt']);
  });

  test('keeps text and data at 0 in separate memories', () => {
    const { registers } = run('lw $2, x\nsw $0, 8($0)\nori $3, $0, 1\n.data\nx: .word 7', {
      profile: 'bare',
    });
    expect(registers).toMatchObject({ $v0: 7, $v1: 1, $sp: 0, pc: 12 });
  });
});
