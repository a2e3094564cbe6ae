import { expect, test } from 'vitest';
import { ENGLISH } from '../../core/base/localiser';
import { isAssembly } from '../../core/assembler/recognition';
import { withEdits } from '../../core/base/diagnostics/fixes';
import { SourceFile } from '../../core/base/source';
import { format } from '../../core/language/formatter';
import { build, problems } from '../support/core';

test.each([
  ['li $a0, 1 # one\vli $a0, 2', 'U+000B', 'li $a0, 1 # one\nli $a0, 2'],
  ['j x # on\u2028x: syscall', 'U+2028', 'j x # on\nx: syscall'],
  ['j x # on\vx:\nnop', 'U+000B', 'j x # on\nx:\nnop'],
  ['.data\n.word 1 # a\v3, -4', 'U+000B', '.data\n.word 1 # a\n3, -4'],
  ['.macro p\n.end_macro\n# a\vp', 'U+000B', '.macro p\n.end_macro\n# a\np'],
  ['# title\f.data', 'U+000C', '# title\n.data'],
  ['li $a0, 1\vli $a0, 2', 'U+000B', 'li $a0, 1\nli $a0, 2'],
  ['. data\nx: .word 1', 'space inside `.data`', '.data\nx: .word 1'],
  ['.data\nx: . asciiz "a"', 'space inside `.asciiz`', '.data\nx: .asciiz "a"'],
  ['li $ t0, 1', 'space inside `$t0`', 'li $t0, 1'],
  ['cvt . s . w $f0, $f0', 'space inside `cvt.s.w`', 'cvt.s.w $f0, $f0'],
  ['add .s $f0, $f0, $f0', 'space inside `add.s`', 'add.s $f0, $f0, $f0'],
  ['mﬂo $t0', 'a ligature', 'mflo $t0'],
  ['.data\n.ﬂoat 1.5', 'a ligature', '.data\n.float 1.5'],
  ['j ﬁn\nfin: nop', 'a ligature', 'j fin\nfin: nop'],
  ['j fin\nﬁn: nop', 'a ligature', 'j fin\nfin: nop'],
  ['li $t0, 0×10', 'Type `x`', 'li $t0, 0x10'],
  ['.data\n.word 0×ff, 0×1', 'Type `x`', '.data\n.word 0xff, 0x1'],
  ['li $t0, 10×2', 'Type `*`', 'li $t0, 10*2'],
  ['li $t0, 0х10', 'a Cyrillic letter', 'li $t0, 0x10'],
  ['move $а0, $t0 # сор', 'a Cyrillic letter', 'move $a0, $t0 # сор'],
  ['ｎop', 'a special form of a letter', 'nop'],
])('%j is one error, which names the cause and mends it', (source, cause, mended) => {
  const { diagnostics } = build(source);
  expect(diagnostics).toMatchObject([{ severity: 'error' }]);
  const [{ span, fixes, message }] = diagnostics;
  expect(ENGLISH.text(message)).toContain(cause);
  expect(withEdits(span.source, fixes[0].edits)).toBe(mended);
  expect(problems(mended)).toEqual([]);
});

test.each([
  'nop # two lines\vof prose, and more',
  '# Lab 1\vAuthor:\vAda\v----',
  '\fmain:\vnop\v',
  '.data\n.asciiz "a\vli $a0, 1"',
  'nop ; see the . data above',
  'ﬁn: j ﬁn',
  'сор: j сор',
  'b . + 4\nnop',
])('%j is right as it is', (source) => {
  expect(problems(source)).toEqual([]);
});

test('the formatter keeps a hidden line break, for its error to be found', () => {
  expect(format(new SourceFile('', 'li $a0,1\vli $a0,2'))).toBe('li $a0,1\vli $a0,2');
});

test.each([
  ['li $t0, 1', true, true],
  ['main:\n  lii $t0, 1\n  print(x)\n  done', true, true],
  ['', true, false],
  ['print("hi")\nexit', true, false],
  ['def f():\n    if f:\n        break\n    return 1', false, false],
  ['all: a.o\n\tcc -o all a.o\n.PHONY: all\nclean:\n\trm -f all', false, false],
  ['<html>\n<body>Not found</body>\n</html>', false, false],
  ['section .text\nmov eax, 4\nmov ebx, 1\nmov ecx, msg\nint 0x80', false, false],
  ['# Lab 1\n\nWrite this in a file:\n\n```\nli $t0, 1\n```', true, false],
  ['li $t0, 1\0', false, false],
])('%j is assembly: %s with a name that says so, %s without', (text, named, unnamed) => {
  const source = new SourceFile('', text);
  expect([isAssembly(source, true), isAssembly(source, false)]).toEqual([named, unnamed]);
});
