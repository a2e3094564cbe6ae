import { expect, test } from 'vitest';
import { check } from '../../core/analysis/lint';
import { textOf } from '../../core/base/source';
import { plainText, SNIPPETS } from '../../core/language/snippets';
import { build, problems, type Setup } from '../support/core';
import { exampleNames, readText } from '../support/files';

// docs/diagnostics.md is generated from an example that sets off each lint. These are the edges.
function lints(source: string, setup?: Setup) {
  return check(build(source, setup)).diagnostics.map(
    ({ code, span }) => `${code}: ${textOf(span)}`,
  );
}

const EXIT = 'li $v0, 10\nsyscall';

test.each([
  ['clearing a register', 'xor $t0, $t0, $t0\nsubu $t1, $t1, $t1'],
  ['a register that a function sets', `jal f\nmove $a0, $t3\n${EXIT}\nf: li $t3, 1\njr $ra`],
  ['a register set on one path', 'beqz $a0, x\nli $t0, 1\nx: move $a0, $t0'],
  [
    'saving and restoring',
    `jal f\n${EXIT}\nf: addi $sp, $sp, -8\nsw $ra, ($sp)\nsw $s0, 4($sp)\nli $s0, 1\njal g\nlw $s0, 4($sp)\nlw $ra, ($sp)\naddi $sp, $sp, 8\njr $ra\ng: jr $ra`,
  ],
  [
    '`$ra` kept in a register',
    `jal f\n${EXIT}\nf: move $t9, $ra\njal g\nmove $ra, $t9\njr $ra\ng: jr $ra`,
  ],
  [
    'a temporary that the callee leaves alone',
    `li $t0, 1\njal f\nmove $a0, $t0\n${EXIT}\nf: li $t1, 0\njr $ra`,
  ],
  [
    'a result returned in an argument',
    `move $a0, $sp\nsw $a0, ($sp)\njal f\nmove $a1, $a0\n${EXIT}\nf: li $a0, 1\njr $ra`,
  ],
  ['a hand-written nop after a jump', 'x: j x\nor $0, $0, $0'],
  [
    'a label in a function that is never called',
    `${EXIT}\nf: lui $at, 0\nlw $a0, n\njr $ra\n.data\nn: .word 0`,
  ],
  [
    'a string that goes on',
    '.data\ns: .ascii "a"\n.asciiz "b"\n.text\nla $a0, s\nli $v0, 4\nsyscall',
  ],
])('%s is fine', (_, source) => {
  expect(lints(source)).toEqual([]);
});

test('the examples have no warnings', () => {
  for (const name of exampleNames()) expect(lints(readText(`examples/${name}`)), name).toEqual([]);
});

test('a loop counter that a call overwrites', () => {
  const source = `li $t0, 0\nloop: jal f\naddi $t0, $t0, 1\nblt $t0, 9, loop\n${EXIT}\nf: li $t0, 3\njr $ra`;
  expect(lints(source)).toEqual(['overwritten-by-call: addi $t0, $t0, 1']);
});

test('a comment or an option switches a warning off, but never an error', () => {
  const read = 'move $a0, $t0';
  expect(lints(`${read} # hilo-ignore`)).toEqual([]);
  expect(lints(`# hilo-ignore: write-to-zero, unset-register\n${read}`)).toEqual([]);
  expect(lints(`${read}\n# hilo-ignore-file: unset-register`)).toEqual([]);
  expect(lints(read, { ignore: ['unset-register'] })).toEqual([]);
  expect(lints(`${read} # hilo-ignore: write-to-zero`)).toEqual([`unset-register: ${read}`]);
  expect(lints(`${read} # hilo-ignore because it is zero`)).toEqual([]);
  expect(lints(`${read} # hilo-ignore-file: truncated`)).toEqual([`unset-register: ${read}`]);
  expect(lints(`${read}\n.data\n.ascii "# hilo-ignore-file"`)).toEqual([`unset-register: ${read}`]);
  expect(lints('oops # hilo-ignore')).toEqual(['unknown-instruction: oops']);
});

test.each([
  ['x86', 'section .text\nmov eax, 4\nmov ebx, 1\npush ebp\nint 0x80\nret'],
  ['ARM', '.text\nmov r0, #1\nldr r1, =message\npush {lr}\nbl puts\nbx lr\nsvc #0'],
  ['RISC-V', '.text\nli a7, 4\nla a0, message\naddi sp, sp, -4\necall\nli a7, 10\necall'],
])('%s gets one note', (language, source) => {
  expect(build(source).diagnostics).toMatchObject([
    { severity: 'info', message: expect.stringContaining(language) },
  ]);
});

test('every snippet assembles as it comes', () => {
  for (const [name, { lines }] of Object.entries(SNIPPETS)) {
    expect(problems(`${plainText(lines)}\n.data\ntext: .byte 0`), name).toEqual([]);
  }
});
