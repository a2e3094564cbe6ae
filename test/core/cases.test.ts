import { describe, expect, test } from 'vitest';
import { ENGLISH } from '../../core/base/localiser';
import { entryOptions } from '../../core/project/case-options';
import type { TestCase } from '../../core/project/case-schema';
import { CaseRunner } from '../../core/testing/case-runner';
import { outputMismatch } from '../../core/testing/matching';
import { programOf } from '../support/core';

const runner = new CaseRunner(() => performance.now());
const shelf = (path: string) => ({ path, read: () => 'missing' as const });

/** The status, and then each reason. */
function verdict(source: string, testCase: TestCase, using = runner) {
  const { status, failures } = using.run(programOf(source, entryOptions(testCase)), testCase, {
    shelf,
  });
  return [status, ...failures.map(({ message }) => ENGLISH.text(message))].join(': ');
}

test.each([
  ['trimmed', 'a\nb\n', 'a \r\nb\n\n', undefined],
  ['trimmed', 'a\nb', 'a\nc', 'Line 2 of the output is "c", and should be "b".'],
  ['trimmed', 'a\nb', 'a', 'The output ends before line 2, which should be "b".'],
  ['trimmed', '', 'a', 'The output should end before line 1, which is "a".'],
  ['exact', 'a\n', 'a', 'Line 1 of the output is "a", and should be "a\\n".'],
  ['words', '1 2\n3', ' 1\t2 3\n', undefined],
  ['words', '1 2', '1', 'Word 2 of the output is missing, and should be `2`.'],
  ['contains', 'is 7', 'The sum is 7.', undefined],
  ['contains', '5', '-5 157 5.5', 'The output does not contain "5".'],
  ['contains', '5', '157, 5.', undefined],
  ['contains', 'is 7', 'is 8', 'The output does not contain "is 7".'],
])('matching %s: %j against %j', (match, expected, actual, message) => {
  const mismatch = outputMismatch(expected, actual, match);
  expect(mismatch && ENGLISH.text(mismatch)).toBe(message);
});

describe('a whole program', () => {
  const source = `.data\nn: .word 0\n.text\nmove $s0, $a0\nli $v0, 5\nsyscall\nsw $v0, n
    move $a0, $v0\nli $v0, 1\nsyscall\nli $v0, 17\nsyscall`;

  test.each([
    [{ output: '3', exitCode: 3, registers: { $s0: 2 }, memory: { n: 3 } }, 'passed'],
    [{ exitCode: 0 }, 'failed: The exit code is 3, and should be 0.'],
    [{ registers: { s0: -1 } }, 'failed: `s0` is 2, and should be -1.'],
    [{ memory: { n: [3, 1] } }, 'failed: `n[1]` is 0, and should be 1.'],
    [{ memory: { m: 1 } }, 'failed: The case uses `m`'],
    [{ registers: { $t10: 1 } }, 'failed: The case uses `$t10`'],
  ])('is held to %j', (expected, result) => {
    expect(verdict(source, { input: '3\n', args: ['a', 'b'], expect: expected })).toContain(result);
  });

  test('fails if it faults after the right output', () => {
    const faulty = 'li $v0, 1\nsyscall\nlw $t0, ($zero)';
    expect(verdict(faulty, { expect: { output: '0' } })).toMatch(/^fault: `lw` cannot read/);
  });

  test('finds nothing left by the case before', () => {
    const counter = 'lw $t0, -8($sp)\naddi $t0, $t0, 1\nsw $t0, -8($sp)\naddi $t1, $t1, 1';
    const testCase = { expect: { registers: { $t0: 1, $t1: 1 } } };
    expect([verdict(counter, testCase), verdict(counter, testCase)]).toEqual(['passed', 'passed']);
  });

  test('reads back a file that it wrote', () => {
    const open = (mode: number) =>
      `la $a0, name\nli $a1, ${mode}\nli $v0, 13\nsyscall\nmove $a0, $v0`;
    const copier = `.data\nname: .asciiz "f"\ncopy: .space 2\n.text
      ${open(1)}\nla $a1, name\nli $a2, 1\nli $v0, 15\nsyscall
      ${open(0)}\nla $a1, copy\nli $v0, 14\nsyscall`;
    expect(verdict(copier, { expect: { memory: { copy: 'f' } } })).toBe('passed');
  });
});

describe('a called function', () => {
  const call = (body: string, testCase: TestCase) =>
    verdict(`main: break\nf: ${body}`, { call: 'f', ...testCase });

  test.each([
    ['jr $ra', 'passed'],
    ['li $t0, 1\nli $v1, 1\njr $ra', 'passed'],
    [
      'li $s3, 0\njr $ra',
      'failed: `f` breaks the calling convention: it returns with `$s3` changed.',
    ],
    ['addi $sp, $sp, -4\njr $ra', 'with `$sp` changed'],
    ['mtc1 $zero, $f20\njr $ra', 'with `$f20` changed'],
    ['li $v0, 10\nsyscall', 'failed: `f` ended the program instead of returning.'],
    ['move $t9, $ra\njal g\nback: jr $t9\ng: j back', 'passed'],
    ['nop', 'failed: `f` ended the program instead of returning.'],
  ])('keeps the convention or not: %j', (body, result) => {
    expect(call(body, { convention: true })).toContain(result);
  });

  test('cannot count on a register being zero under the convention', () => {
    const testCase = { expect: { registers: { $v0: 1 } } };
    const body = 'addiu $v0, $t0, 1\njr $ra';
    expect(call(body, testCase)).toBe('passed');
    expect(call(body, { ...testCase, convention: true })).toMatch(/^failed: `\$v0` is/);
  });

  test('is held to its arguments as they were given', () => {
    const testCase = { registers: { $a0: 5 }, expect: { registers: { $v0: '$a0' } } };
    expect(call('move $v0, $a0\nli $a0, 0\njr $ra', testCase)).toBe('passed');
    expect(call('move $a0, $v0\njr $ra', testCase)).toContain('`$v0` is 0, and should be 5.');
  });

  test('gets linked blocks, strings and stack arguments', () => {
    const body = 'lw $t0, 4($a0)\nlw $v0, ($t0)\nlw $t1, 16($sp)\nsb $t1, ($a1)\njr $ra';
    const testCase = {
      data: { first: [1, 'second'], second: [2, 0], text: 'héllo' },
      registers: { $a0: 'first', $a1: 'text+5' },
      memory: { '$sp+16': ["'!'"] },
      expect: { registers: { $v0: 2 }, memory: { text: 'héll!', second: { half: [2, 0] } } },
    };
    expect(call(body, testCase)).toBe('passed');
  });

  test('has floating-point results, within a tolerance', () => {
    const testCase = {
      registers: { $f12: { double: 2 }, $f14: 0.1 },
      expect: { registers: { $f0: { double: 1.414 }, $f14: 0.1 } },
    };
    const body = 'sqrt.d $f0, $f12\njr $ra';
    expect(call(body, testCase)).toBe('failed: `$f0` is 1.4142135623730951, and should be 1.414.');
    expect(call(body, { ...testCase, tolerance: 0.001 })).toBe('passed');
  });
});

test('a case ends at its time limit', () => {
  let time = 0;
  const hurried = new CaseRunner(() => (time += 100));
  expect(verdict('x: j x', { maxSeconds: 1 }, hurried)).toMatch(/^limit: .* 1 second\./);
});
