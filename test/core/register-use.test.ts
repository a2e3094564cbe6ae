import { expect, test } from 'vitest';
import { FloatUses, registersInUse } from '../../core/debug/values/register-use';
import { findRegisterId, registerName } from '../../core/isa/register-use';
import { programOf } from '../support/core';

test('the registers in use include those of system calls, and not those of the start-up stub', () => {
  const program = programOf(
    `main: mult $t0, $s1
           li $v0, 7
           syscall`,
    { profile: 'spim' },
  );
  const names = [...registersInUse(program)].sort((a, b) => a - b).map(registerName);
  expect(names.join(' ')).toBe('$v0 $t0 $s1 $f0 $f1 HI LO');
});

test('a delay slot says nothing about the function after it', () => {
  const source = 'f: jr $ra\nadd.d $f0, $f12, $f12\ng: jr $ra\nadd.s $f0, $f12, $f12';
  const program = programOf(source, { delaySlots: true });
  expect(new FloatUses(program).at(findRegisterId('$f12') ?? 0, program.entry + 8)).toBe('single');
});

// Each line's comment says what its registers hold with the PC on that line.
test('an FPU register holds what the line means, or else what the code around it does', () => {
  const source = `main:
    mtc1 $t0, $f0        # $f0 word, $f8 double, $f30 single
    cvt.s.w $f0, $f0     # $f0 word
    nop                  # $f0 single
    cvt.d.s $f2, $f0     # $f0 single, $f2 double, $f3 double
    trunc.w.d $f4, $f2   # $f2 double, $f4 word
    mfc1 $t0, $f4        # $f4 word
    li.d $f6, 1.5        # $f6 double
    li.s $f6, 1.5        # $f6 single
    jal half
    nop                  # $f0 double
    mov.d $f12, $f0      # $f0 double
    li $v0, 2            # $f12 double
    syscall              # $f12 single
    half: add.d $f0, $f8, $f8
    jr $ra`;
  const program = programOf(source, { profile: 'spim' });
  const uses = new FloatUses(program);
  const lines = source.split('\n').slice(1);
  for (const [index, { address }] of program.sourceMap.statements.entries()) {
    const line = lines[index] ?? '';
    for (const [, name = '', use] of line.matchAll(/(\$f\d+) (single|double|word)/g))
      expect(uses.at(findRegisterId(name) ?? 0, address), `${name} at ${line}`).toBe(use);
  }
});

test('an FPU register does not take its type from another function', () => {
  const program = programOf(
    `main: mtc1 $t0, $f0
           cvt.s.w $f0, $f0
           j done
     done: nop
           jr $ra
    other: add.d $f0, $f0, $f0`,
  );
  expect(new FloatUses(program).at(findRegisterId('$f0'), program.entry + 12)).toBe('single');
});
