/** The lints, the run-time checks and grading hold a function to one calling convention. */
import { describe, expect, test } from 'vitest';
import { entryOptions } from '../../core/project/case-options';
import { CaseRunner } from '../../core/testing/case-runner';
import { programOf, type Setup } from '../support/core';
import { checked, linted } from '../support/warnings';

const enter = 'addiu $sp, $sp, -4\nsw $ra, ($sp)';
const leave = 'lw $ra, ($sp)\naddiu $sp, $sp, 4\njr $ra';
const push = 'addiu $sp, $sp, -4\nsw $a0, ($sp)';
const pop = 'lw $v0, ($sp)\naddiu $sp, $sp, 4';
const saving = (register: string, body: string) =>
  `addiu $sp, $sp, -4\nsw ${register}, ($sp)\n${body}\nlw ${register}, ($sp)\naddiu $sp, $sp, 4\njr $ra`;

/** The body of `f`, which is called with 0 in `$a0`, and the warning if it breaks the convention. */
const FUNCTIONS: [name: string, body: string, code?: string][] = [
  ...['$s0', '$s7', '$fp', '$gp'].flatMap((register): typeof FUNCTIONS => [
    [`changing ${register}`, `li ${register}, 1\njr $ra`, 'unrestored-register'],
    [`restoring ${register}`, saving(register, `li ${register}, 1`)],
  ]),
  ['changing temporaries', 'li $t0, 1\nli $a1, 1\nli $v1, 1\njr $ra'],
  ['a frame pointer', saving('$fp', 'move $fp, $sp\naddiu $sp, $sp, -16\nmove $sp, $fp')],
  ['a push with no pop', `${push}\njr $ra`, 'unbalanced-stack'],
  ['a pop with no push', `${pop}\njr $ra`, 'unbalanced-stack'],
  ['a pop that one path skips', `${push}\nbeqz $a0, out\n${pop}\nout: jr $ra`, 'unbalanced-stack'],
  ['a push that one path skips', `beqz $a0, out\n${push}\nout: ${pop}\njr $ra`, 'unbalanced-stack'],
  [
    'a push and a pop under one condition',
    `bnez $a0, x\n${push}\nx: bnez $a0, y\n${pop}\ny: jr $ra`,
  ],
  [
    'a return for each side of a condition',
    `bnez $a0, x\n${push}\nx: bnez $a0, y\n${pop}\njr $ra\ny: jr $ra`,
  ],
  [
    'loops that push and pop',
    `li $t0, 3\nx: ${push}\naddiu $t0, $t0, -1\nbnez $t0, x\ny: ${pop}\naddiu $t0, $t0, 1\nblt $t0, 3, y\njr $ra`,
  ],
  ['a helper that pops its argument', `${enter}\n${push}\njal g\n${leave}\ng: ${pop}\njr $ra`],
  [
    'a helper that pops an argument pushed long before',
    `${enter}\n${push}\njal h\n${'nop\n'.repeat(20)}jal g\n${leave}\ng: ${pop}\njr $ra\nh: jr $ra`,
  ],
  [
    'a method that pops its argument',
    `${enter}\n${push}\nla $t0, g\njalr $t0\n${leave}\ng: ${pop}\njr $ra`,
  ],
  [
    'a method that pops, called on one path',
    `${enter}\nbnez $a0, x\n${push}\nla $t0, g\njalr $t0\nx: ${leave}\n.globl g\ng: ${pop}\njr $ra`,
  ],
  [
    'a recursive helper that pops its argument',
    `${enter}\nli $a0, 2\n${push}\njal g\n${leave}
    g: ${enter}\nlw $a0, 4($sp)\nbeqz $a0, x\naddiu $a0, $a0, -1\n${push}\njal g
    x: lw $ra, ($sp)\naddiu $sp, $sp, 8\njr $ra`,
  ],
  ['a helper that pushes its result', `${enter}\njal g\n${pop}\n${leave}\ng: ${push}\njr $ra`],
  [
    'a result that a pseudo-instruction pops',
    `${enter}\njal g\naddu $sp, $sp, 4\n${leave}\ng: ${push}\njr $ra`,
  ],
  [
    "a helper that pops its caller's return address",
    `${enter}\nmove $t9, $ra\njal g\nmove $ra, $t9\naddiu $sp, $sp, 4\njr $ra\ng: ${pop}\njr $ra`,
    'unbalanced-stack',
  ],
  [
    'a helper that pushes what its caller does not pop',
    `${enter}\nmove $t9, $ra\njal g\nmove $ra, $t9\naddiu $sp, $sp, 4\njr $ra\ng: ${push}\njr $ra`,
    'unbalanced-stack',
  ],
];

const MAIN = `main: li $s0, 5\nli $s7, 5\nli $fp, 5\nli $gp, 5\nli $a0, 0\njal f\nli $v0, 10\nsyscall`;

const runner = new CaseRunner(() => performance.now());

function graded(source: string, setup: Setup) {
  const testCase = { call: 'f', convention: true, registers: { $a0: 0 } };
  const program = programOf(source, { ...setup, ...entryOptions(testCase) });
  return runner.run(program, testCase, {
    shelf: (path) => ({ path, read: () => 'missing' as const }),
  }).status;
}

describe.each(['mars', 'spim', 'gnu'] as const)('in the %s profile', (profile) => {
  test.each(FUNCTIONS)('all agree on %s', (_, body, code?: string) => {
    const source = `${MAIN}\nf: ${body}`;
    const codes = code === undefined ? [] : [code];
    expect({
      lint: linted(source, { profile }).map((found) => found.code),
      check: checked(source, { profile }).warnings.map((found) => found.code),
      grade: graded(source, { profile }),
    }).toEqual({ lint: codes, check: codes, grade: code === undefined ? 'passed' : 'failed' });
  });
});
