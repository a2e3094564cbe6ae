import { describe, expect, test } from 'vitest';
import { build, problems, programOf, run, words } from '../support/core';

describe('source as handouts write it', () => {
  test.each([
    ['ADD $T0, $T1, $T2', 'add $t0, $t1, $t2'],
    ['add $t0 $t1 $t2', 'add $t0, $t1, $t2'],
    ['addi $t0 $t1 -1', 'addi $t0, $t1, -1'],
    ['add $t0,, $t1, $t2,', 'add $t0, $t1, $t2'],
    ['add\u00a0$t0,\u3000$t1, $t2', 'add $t0, $t1, $t2'],
    ['lw $t0, 4 ( $sp )', 'lw $t0, 4($sp)'],
    ['lw $t0 ($sp)', 'lw $t0, 0($sp)'],
    ['move $s8, $30', 'move $fp, $fp'],
    ['fin : j fin', 'x: j x'],
    ['b: b b', 'x: b x'],
    ['$L1: .L2: début: 循环: j $L1\nj .L2\nj début\nj 循环', 'x: j x\nj x\nj x\nj x'],
    ['li $t0, 010\nli $t0, 0b101\nli $t0, 09', 'li $t0, 8\nli $t0, 5\nli $t0, 9'],
    [
      "li $t0, '#'\nli $t0, ';'\nli $t0, '\\''\nli $t0, '\\377'",
      'li $t0, 35\nli $t0, 59\nli $t0, 39\nli $t0, 255',
    ],
    ['li $t0, (1 << 4) + 2 * 3 - 7 / 2\nli $t0, ~0 & 0xf | 32', 'li $t0, 19\nli $t0, 47'],
    ['li $t0, 1; li $t1, 2', 'li $t0, 1\nli $t1, 2'],
    ["nop ; add the numbers, don't stop", 'nop'],
    ['; li $t0, 1\nnop ; result: zero', 'nop'],
    ['nop // a\n/* b\nc */ nop', 'nop\nnop'],
    ['nop\rnop\r\nnop', 'nop\nnop\nnop'],
    ['1: b 1f\nb 1b\n1: b 1b', 'x: b y\nb x\ny: b y'],
    ['x: nop\nbeq $s1, $s2, -2', 'x: nop\nbeq $s1, $s2, x'],
    ['N = 2\nN = N + 1\nli $t0, N', 'li $t0, 3'],
    ['sll $t0, $t0, LATER\nLATER = 3', 'sll $t0, $t0, 3'],
    [
      'addi $t0, 1\nsubu $t0, $t1\nsll $t0, $t0, $t1',
      'addi $t0, $t0, 1\nsubu $t0, $t0, $t1\nsllv $t0, $t0, $t1',
    ],
    ['j $ra\njal $t2\nmad $t0, $t1', 'jr $ra\njalr $t2\nmadd $t0, $t1'],
    ['x: bal x', 'x: bgezal $zero, x'],
  ])('%j', (source, plain) => {
    expect(words(source)).toEqual(words(plain));
  });

  test('a number in a jump is a byte address', () => {
    expect(words('j 10000')).toEqual(['080009c4']);
  });

  test('%hi allows for the sign of %lo', () => {
    expect(words('lui $2, %hi(x)\nlw $2, %lo(x)($2)\n.data\n.space 0x8000\nx: .word 0')).toEqual([
      '3c021002',
      '8c428000',
    ]);
  });
});

describe('data', () => {
  test.each([
    ['a: 2\nb: 3', '00000002 00000003'],
    ['.word 1:2, 3, 4:1', '00000001 00000001 00000003 00000004'],
    ['.word 1, 2,\n3 -4\n5:2', '00000001 00000002 00000003 fffffffc 00000005 00000005'],
    ['.word\nx,\nb\nx: b: .word 1', '10010008 10010008 00000001'],
    ['.asciiz "a", "b"\n"c"', '00620061 00000063'],
    ['.ascii "\\t\\\\\\"\\0\\101\\x42\\e\\q"', '00225c09 711b4241'],
    ['.ascii "é你"', 'bde4a9c3 000000a0'],
    ['.byte 1\n.half 2\n.align 0\n.byte 3\n.word 4', '00020001 00000403 00000000'],
    ['.float 1, -inf\n.double 1.5', '3f800000 ff800000 00000000 3ff80000'],
    ['x: .space 3, 7\nend:\n.byte end - x', '03070707'],
    ['.rept 2\n.half 7\n.endr', '00070007'],
  ])('%j', (source, expected) => {
    expect(words(`.data\n${source}`, {}, 'data').join(' ')).toBe(expected);
  });

  test('a big-endian image has the same words, and its bytes the other way round', () => {
    const source = '.data\n.word 0x01020304\n.byte 1, 2\n.half 3\n.double 1.5';
    expect(words(source, { endian: 'big' }, 'data').join(' ')).toBe(
      '01020304 01020003 3ff80000 00000000',
    );
  });

  test('sections go where they are told, and resume', () => {
    const source =
      '.data 0x10020000\na: .word 1\n.kdata\nb: .word 2\n.data\nc: .word 3\n.stack\n.space 8\nd:\n.kstack\ne:';
    const addresses = Object.fromEntries(
      programOf(source).symbols.labels.map(({ name, address }) => [name, address]),
    );
    expect(addresses).toEqual({
      a: 0x10020000,
      b: 0x90000000,
      c: 0x10020004,
      d: 0x70000008,
      e: 0xf0000000,
    });
  });

  test('a huge .space takes no room until it is touched', () => {
    const { registers } = run('.data\n.space 1000000000\nx: .word 7\n.text\nlw $t0, x');
    expect(registers.$t0).toBe(7);
  });
});

describe('macros', () => {
  test.each([
    [
      '.macro m (%r, %a)\nlw %r, %a\n.end_macro\nm ($t0, 4($sp))\nm $t1 -8($fp)',
      'lw $t0, 4($sp)\nlw $t1, -8($fp)',
    ],
    ['.macro m (%a %b)\nlw $t0, %a(%b)\n.end_macro\nm (4($sp))', 'lw $t0, 4($sp)'],
    ['.macro m ($n)\nli $t0, $n\n.end_macro\nm (1 + 2)', 'li $t0, 3'],
    ['.macro m\nb out\nout: .end_macro\nm\nm ()', 'b x\nx: b y\ny:'],
    ['.macro add (%r)\nadd %r, %r, %r\n.end_macro\nadd $t0', 'add $t0, $t0, $t0'],
    ['.macro m r, n\naddiu \\r, \\r, \\n\n.endm\nm $2, 3', 'addiu $2, $2, 3'],
    ['.eqv A B\n.eqv B $t3\n.eqv N 4\nlw A, -N($sp)', 'lw $t3, -4($sp)'],
  ])('%j', (source, plain) => {
    expect(words(source)).toEqual(words(plain));
  });

  test('an included file shares its macros and labels', () => {
    const includes = {
      'a.asm': '.include "b.asm"\n.data\nx: .word 5\n.text',
      'b.asm': '.macro get\nlw $t0, x\n.end_macro',
    };
    expect(run('.include "a.asm"\nget', { includes }).registers.$t0).toBe(5);
  });

  test('an error in a macro is reported once, and points at the call too', () => {
    const { diagnostics } = build('.macro m\nfoo\n.end_macro\nm\nm');
    expect(diagnostics).toMatchObject([
      { code: 'unknown-instruction', related: [{ span: { start: 24 } }] },
    ]);
  });
});

describe('several files', () => {
  test('a global label is shared, and a private one is not', () => {
    const main = 'jal f\nlw $t1, x\nli $v0, 10\nsyscall\n.data\nx: .word 1';
    const library = '.globl f\nf: lw $t0, x\njr $ra\n.data\nx: .word 2';
    expect(run([main, library]).registers).toMatchObject({ $t0: 2, $t1: 1 });
    expect(problems(['jal f', 'f: nop'])).toEqual(['private-symbol: f']);
    expect(problems(['.globl f\nf: nop', '.globl f\nf: nop'])).toEqual(['duplicate-symbol: f']);
  });

  test('.extern allocates a variable once, unless a file defines it', () => {
    expect(run(['.extern n 4\nla $t0, n', '.extern n 4\nla $t1, n']).registers).toMatchObject({
      $t0: 0x10000000,
      $t1: 0x10000000,
    });
    expect(run(['.extern n 4\nlw $t0, n', '.globl n\n.data\nn: .word 9']).registers.$t0).toBe(9);
  });
});
