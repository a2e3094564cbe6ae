import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Diagnostic } from '../../core/base/diagnostics/diagnostic';
import { textOf } from '../../core/base/source';
import { Checks } from '../../core/checks/checks';
import { Engine } from '../../core/engine/engine';
import { Machine } from '../../core/machine/machine';
import { memoryHost, programOf, run, type Setup } from '../support/core';
import { exampleNames, readText } from '../support/files';

function checked(source: string, setup: Setup = {}, budget = 100_000) {
  const warnings: Diagnostic[] = [];
  const machine = new Machine(programOf(source, setup), memoryHost(setup.input).host);
  const engine = new Engine(machine);
  engine.observer = new Checks(machine, (warning) => warnings.push(warning));
  engine.run(budget);
  return { machine, warnings, found: warnings.map(({ code, span }) => `${code}: ${textOf(span)}`) };
}

const EXIT = 'li $v0, 10\nsyscall';
const ALLOCATE = 'li $a0, 8\nli $v0, 9\nsyscall';

test.each([
  ['move $a0, $t3\nli $v0, 1\nsyscall', 'unset-value: syscall', 'came from `$t3`'],
  ['mflo $t0\nnot $t0, $t0', 'unset-value: not $t0, $t0', '`LO`'],
  [
    '.data\na: .space 8\n.text\nla $t0, a+4\nsw $zero, 4($t0)',
    'buffer-overrun: sw $zero, 4($t0)',
    '`a`',
  ],
  [
    `jal g\n${EXIT}\ng: move $t9, $ra\naddi $sp, $sp, -4\njal f\nmove $ra, $t9\naddi $sp, $sp, 4\njr $ra\nf: addi $sp, $sp, -4\njr $31`,
    'unbalanced-stack: jr $31',
    '`f`',
  ],
  ['add.s $f0, $f2, $f2', 'unset-value: add.s $f0, $f2, $f2', '`$f2`'],
  [
    'sw $t1, -4($sp)\nlw $t0, -4($sp)\nbeqz $t0, x\nx: nop',
    'unset-value: beqz $t0, x',
    'came from `$t1`',
  ],
  ['lw $t0, -8($sp)\nsll $t0, $t0, 1', 'unset-value: sll $t0, $t0, 1', 'the stack at 0x7fffeff4'],
  [
    `${ALLOCATE}\nlb $t0, 7($v0)\nnot $t0, $t0`,
    'unset-value: not $t0, $t0',
    'the heap at 0x10040007',
  ],
  [`li $s0, 5\njal f\n${EXIT}\nf: li $s0, 1\njr $ra`, 'unrestored-register: jr $ra', '`$s0`'],
  [`jal f\n${EXIT}\nf: addi $sp, $sp, -8\njr $ra`, 'unbalanced-stack: jr $ra', '8 bytes lower'],
  [`jal f\n${EXIT}\nf: jal g\njr $31\ng: jr $ra`, 'wrong-return: jr $31', '`f+4`'],
  [
    `li $t0, 5\njal f\nsll $a0, $t0, 1\n${EXIT}\nf: li $t0, 1\njr $ra`,
    'overwritten-by-call: sll $a0, $t0, 1',
    '`f`',
  ],
  [
    `li $t0, 0\nx: jal f\naddi $t0, $t0, 1\nblt $t0, 3, x\n${EXIT}\nf: li $t0, 7\njr $ra`,
    'overwritten-by-call: addi $t0, $t0, 1',
    '`$t0`',
  ],
  [
    '.data\na: .word 0:3\nb2: .word 0\n.text\nla $t0, a\nli $t1, 9\nx: sw $t1, ($t0)\naddi $t0, $t0, 4\naddi $t1, $t1, -1\nbnez $t1, x',
    'buffer-overrun: sw $t1, ($t0)',
    'offset 15 of `a`, which has only 12 bytes',
  ],
  [
    `${ALLOCATE}\nmove $s0, $v0\nsw $zero, 8($s0)`,
    'buffer-overrun: sw $zero, 8($s0)',
    'a heap block',
  ],
  [
    '.data\nname: .space 4\n.text\nla $a0, name\nli $a1, 64\nli $v0, 8\nsyscall',
    'buffer-overrun: syscall',
    '`name`',
  ],
])('%j warns once', (source, finding, wording) => {
  const { found, warnings } = checked(source, { input: 'Margaret\n' });
  expect(found).toEqual([finding]);
  expect(warnings[0].message).toContain(wording);
});

test.each([
  [
    'saving and restoring',
    `jal f\n${EXIT}\nf: addi $sp, $sp, -4\nsw $s0, ($sp)\nli $s0, 1\nlw $s0, ($sp)\naddi $sp, $sp, 4\njr $ra`,
  ],
  ['saving HI and floats', 'mfhi $k0\nmthi $k0\nmfc1 $t1, $f20\nmov.d $f4, $f20'],
  ['clearing', 'xor $t0, $t0, $t0\naddi $t0, $t0, 1'],
  ['a shared total', `li $s0, 0\njal f\njal f\n${EXIT}\nf: addi $s0, $s0, 1\njr $ra`],
  [
    'a result in a temporary',
    `li $t0, 1\nsll $a0, $t0, 1\njal f\nsll $a0, $t0, 1\n${EXIT}\nf: li $t0, 7\njr $ra`,
  ],
  [
    'a callee that pops its argument',
    `addi $sp, $sp, -4\nsw $zero, ($sp)\njal f\n${EXIT}\nf: addi $sp, $sp, 4\njr $ra`,
  ],
  [
    'a string read onto the stack',
    'addi $a0, $sp, -16\nli $a1, 16\nli $v0, 8\nsyscall\nlb $t0, 1($a0)\nnot $t0, $t0',
  ],
  ['a double that was read', 'li $v0, 7\nsyscall\nadd.d $f12, $f0, $f0'],
  ['a neighbouring variable', '.data\nx: .word 0\ny: .word 0\n.text\nla $t0, x\nsw $zero, 4($t0)'],
  ['what a comment allows', 'not $t0, $t0 # hilo-ignore: unset-value'],
])('%s is fine', (_, source) => {
  expect(checked(source, { input: '12\n' }).found).toEqual([]);
});

test('a delay slot may restore the stack', () => {
  const source = `jal f\nnop\n${EXIT}\nf: addi $sp, $sp, -8\njr $ra\naddi $sp, $sp, 8`;
  expect(checked(source, { delaySlots: true }).found).toEqual([]);
});

test('the examples run without a warning', () => {
  for (const name of exampleNames())
    expect(checked(readText(`examples/${name}`), { input: '9\n' }).found, name).toEqual([]);
});

test('checking changes nothing about a run', () => {
  const names = fs.readdirSync('bench/workloads').filter((name) => name.endsWith('.asm'));
  fc.assert(
    fc.property(
      fc.constantFrom(...names),
      fc.integer({ min: 1, max: 20_000 }),
      (name, maxSteps) => {
        const [source, setup] = [readText(`bench/workloads/${name}`), { input: '1\n', maxSteps }];
        const state = ({ machine }) => [
          machine.count,
          ...machine.snapshot().words.subarray(0, 107),
        ];
        expect(state(checked(source, setup))).toEqual(state(run(source, setup)));
      },
    ),
    { numRuns: 15 },
  );
});

test.each([
  ['li $a0, 42', 'the number 42 (the character `*`)'],
  ['li $a0, 1000', 'the number 1000.'],
])('printing a string after %s says what went wrong', (line, wording) => {
  expect(run(`${line}\nli $v0, 4\nsyscall`).fault?.message).toContain(wording);
});
