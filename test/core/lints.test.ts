import { expect, test } from 'vitest';
import { LINT_WARNINGS } from '../../core/base/diagnostics/lint-messages';
import { plainText, SNIPPETS } from '../../core/language/snippets';
import { build, problems, type Setup } from '../support/core';
import { exampleNames, readText } from '../support/files';
import { linesOf, linted, textsOf } from '../support/warnings';

function lints(source: string, setup?: Setup) {
  return textsOf(linted(source, setup));
}

const EXIT = 'li $v0, 10\nsyscall';

interface Twins {
  /** `{wrong|right}` marks where the faulty program and its sound twin differ. */
  source: string;
  /** The line of the faulty program that gets the warning. */
  line: number;
  setup?: Setup;
}

const TWINS: Record<keyof typeof LINT_WARNINGS, Twins> = {
  'unset-register': { source: 'li {$t1|$t0}, 1\naddi $t0, $t0, 1', line: 2 },
  'lost-return-address': {
    source: `jal f\n${EXIT}\nf: move $t9, $ra\njal g\n{nop|move $ra, $t9}\njr $ra\ng: jr $ra`,
    line: 5,
  },
  'unrestored-register': { source: `jal f\n${EXIT}\nf: li {$s0|$t0}, 1\njr $ra`, line: 4 },
  'unbalanced-stack': {
    source: `jal f\n${EXIT}\nf: addi $sp, $sp, -8\naddi $sp, $sp, {4|8}\njr $ra`,
    line: 6,
  },
  'overwritten-by-call': {
    source: `li $t0, 5\njal f\nmove $a0, $t0\n${EXIT}\nf: li {$t0|$t1}, 1\njr $ra`,
    line: 3,
  },
  'falls-into-function': { source: 'jal f\nli $v0, {1|10}\nsyscall\nf: jr $ra', line: 3 },
  'unreachable-code': { source: `${EXIT}\n{|later: }li $a0, 1`, line: 3 },
  'write-to-zero': { source: 'add {$zero, $a0|$a0, $zero}, $a1', line: 1 },
  'at-overwritten': { source: 'li $at, 1\nli $t0, {0x12345|0x1234}\nmove $a0, $at', line: 3 },
  'unaligned-label': {
    source: '.data\n.byte 1\n.align {0|2}\nn: .space 4\n.text\nlw $t0, n',
    line: 6,
  },
  'constant-as-address': { source: '.eqv FIVE {5|5($zero)}\nlw $t0, FIVE', line: 2 },
  'unterminated-string': {
    source: '.data\ns: {.ascii|.asciiz} "a"\n.text\nla $a0, s\nli $v0, 4\nsyscall',
    line: 6,
  },
  'unknown-service': { source: 'li $v0, {99|10}\nsyscall', line: 2 },
  'jump-in-delay-slot': {
    source: 'x: beqz $a0, x\n{|nop}\nj x\nnop',
    line: 3,
    setup: { delaySlots: true },
  },
  'split-by-delay-slot': {
    source: 'x: beqz $a0, x\nli $t0, {0x12345|0x1234}',
    line: 2,
    setup: { delaySlots: true },
  },
};

test.each(Object.keys(LINT_WARNINGS))('%s tells a program from its sound twin', (code) => {
  expect(TWINS, 'Every lint needs a row.').toHaveProperty(code);
  const { source, line, setup } = TWINS[code];
  const [faulty, sound] = ['$1', '$2'].map((side) => source.replace(/\{(.*)\|(.*)\}/, side));
  expect(linesOf(linted(faulty, setup))).toEqual([`${code}: ${line}`]);
  expect(linesOf(linted(sound, setup))).toEqual([]);
});

test.each([
  ['clearing a register', 'xor $t0, $t0, $t0\nsubu $t1, $t1, $t1'],
  ['a register that a function sets', `jal f\nmove $a0, $t3\n${EXIT}\nf: li $t3, 1\njr $ra`],
  ['merging into a register', 'lwl $t0, 3($sp)\nins $t1, $a0, 0, 8'],
  ['results that may be dropped', 'mflo $zero\nsc $zero, ($sp)\ndi\njalr $zero, $a0'],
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
    { severity: 'info', message: { args: { language } } },
  ]);
});

test('every snippet assembles as it comes', () => {
  for (const [name, { lines }] of Object.entries(SNIPPETS)) {
    expect(problems(`${plainText(lines)}\n.data\ntext: .byte 0`), name).toEqual([]);
  }
});
