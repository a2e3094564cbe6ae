import { describe, expect, test } from 'vitest';
import { ENGLISH } from '../../core/base/localiser';
import { Debuggee } from '../../core/debug/debuggee';
import type { Motion } from '../../core/debug/motion/motion';
import { lineValues } from '../../core/debug/values/line-values';
import { evaluateNumber, evaluateWatch } from '../../core/debug/values/watch';
import { Machine } from '../../core/machine/machine';
import { memoryHost, problems, programOf, type Setup } from '../support/core';

function finish(motion: Motion) {
  while (!motion.next().done);
}

/** Runs a program until it faults, as it does at a `break`. */
function stopped(source: string, setup?: Setup) {
  const debuggee = new Debuggee(new Machine(programOf(source, setup), memoryHost().host));
  finish(debuggee.forwards.start(false));
  return debuggee;
}

function titles({ stack }: Debuggee) {
  return Array.from(stack.frames(), (frame) => ENGLISH.text(stack.arguments.titleOf(frame)));
}

/** Each line that has values, with them as its comment. */
function inline({ stack, conciseView }: Debuggee, index = 0) {
  const frame = stack.frameAt(index);
  const lines = frame ? lineValues(conciseView, stack.seenFrom(index), frame) : [];
  return lines.reverse().map(({ text, variables }) => {
    const values = variables.map(({ name, value }) =>
      [name, value].map((each) => ENGLISH.text(each)),
    );
    return `${text.trim()} # ${values.map((pair) => pair.join(' = ')).join(', ')}`;
  });
}

describe('the call stack', () => {
  const CALLER = `.data
    list: .word 1, 2
    .text
    main: li $a0, 1
    li $a1, -2
    la $a2, list+4
    move $a3, $sp
    jal f
    f:`;

  test.each([
    ['reads', 'add $v0, $a1, $a3; lw $t0, ($a2)', 'f($a1=-2, $a2=list+4, $a3=0x7fffeffc)'],
    ['writes first', 'li $a0, 3; add $v0, $a0, $a1', 'f($a1=-2)'],
    ['prints', 'li $v0, 1; syscall', 'f($a0=1)'],
    ['passes on', 'li $a0, 0; jal g; break; g: add $v0, $a0, $a1; jr $ra', 'f($a1=-2)'],
    ['reads after a call', 'jal g; add $v0, $a0, $a1; break; g: li $a0, 0; jr $ra', 'f($a1=-2)'],
    ['spills', 'sw $a0, ($sp); lw $t0, ($sp)', 'f($a0=1)'],
    ['only preserves', 'sw $a0, ($sp); li $a0, 5; lw $a0, ($sp)', 'f'],
    ['reads past a jump table', 'la $t0, g; jr $t0; g: move $v0, $a1', 'f($a1=-2)'],
  ])('shows the arguments that a function %s', (_, body, title) => {
    expect(titles(stopped(`${CALLER} ${body}; break`))).toEqual([title, 'main']);
  });

  test('records no floats for a program that only prints them', () => {
    const { machine } = stopped('main: jal f; f: mov.s $f12, $f0; li $v0, 2; syscall; break');
    expect(machine.calls.record(0).floatArguments).toEqual([]);
  });

  test.each(['interpreter', 'eager'] as const)(
    'has each call of a recursion as it was made, also after going back (%s)',
    (engine) => {
      const debuggee = stopped(
        `main: li $a0, 300
         li.d $f12, 0.5
         li.s $f14, 0.1
         li.d $f2, 1.0
         jal f
         f: beqz $a0, end
         addi $a0, $a0, -1
         add.d $f12, $f12, $f2
         neg.s $f14, $f14
         jal f
         end: break`,
        { engine, syntax: 'any' },
      );
      const ends = () => {
        const { stack } = debuggee;
        const frames = [...stack.frames()];
        return [frames[0], frames[frames.length - 2]].map((frame) =>
          ENGLISH.text(stack.arguments.titleOf(frame)),
        );
      };
      const outermost = 'f($a0=300, $f12=0.5, $f14=0.1)';
      expect(ends()).toEqual(['f($a0=0, $f12=300.5, $f14=0.1)', outermost]);
      for (let step = 0; step < 2; step++) finish(debuggee.backwards.stepLine(true));
      expect(ends()).toEqual(['f($a0=1, $f12=299.5, $f14=-0.1)', outermost]);
    },
  );
});

describe('inline values', () => {
  test('are the registers and variables of the lines above, each where it was last used', () => {
    const debuggee = stopped(`.data
      sum: .word 0
      .text
      main: li $t0, 100000 # not $s0
      li $9, 7
      mul $t2, $t0, $t1
      sw $t2, sum
      mult $t0, $t0
      teq $zero, $zero`);
    expect(inline(debuggee)).toEqual([
      'mul $t2, $t0, $t1 # $t1 = 7',
      'sw $t2, sum # $t2 = 700000, sum = 700000',
      'mult $t0, $t0 # $t0 = 100000, hi = 2, lo = 1410065408',
    ]);
  });

  test('show an FPU register as its line means it', () => {
    const debuggee = stopped(`li $t0, 3
      mtc1 $t0, $f0
      cvt.d.w $f2, $f0
      div.d $f4, $f2, $f2
      mtc1 $t0, $f6
      cvt.s.w $f6, $f6
      break`);
    expect(inline(debuggee)).toEqual([
      'cvt.d.w $f2, $f0 # $f0 = 3',
      'div.d $f4, $f2, $f2 # $f4 = 1, $f2 = 3',
      'mtc1 $t0, $f6 # $t0 = 3',
      'cvt.s.w $f6, $f6 # $f6 = 3',
    ]);
  });

  test("stay in their own function, and show a macro's operands and a caller's own values", () => {
    const debuggee = stopped(`.macro print(%r)
      move $a0, %r
      li $v0, 1
      syscall
      .end_macro
      main: li $s0, 4
      li $t0, 5
      print($s0)
      jal f
      li $t5, 1
      f: li $t0, 6
      li $v0, 4
      li $a0, 0
      syscall`);
    expect(inline(debuggee)).toEqual(['f: li $t0, 6 # $t0 = 6', 'syscall # $v0 = 4, $a0 = 0']);
    expect(inline(debuggee, 1)).toEqual(['print($s0) # $s0 = 4']);
  });
});

test("`?:` has C's precedence, and evaluates only the side that it chooses", () => {
  const debuggee = stopped('.data\nyes: .asciiz "yes"\n.text\nli $t0, 2\nbreak');
  const expected = {
    '$t0?1:2': 1,
    '0 || $t0 == 2 ? 3 + 4 : 5': 7,
    '1 ? 2 : 3 + 4': 2,
    '1 ? 0 : 1 ? 2 : 3': 0,
    '1 ? 0 ? 2 : 3 : 4': 3,
    '($t1 ? *$t1 : 6) * 2': 12,
    'yes[$t0 ? 1 : 1 / 0]': 101,
    '0.5 ? 1.5 : 2': 1.5,
  };
  for (const [text, value] of Object.entries(expected))
    expect(evaluateNumber(debuggee, text), text).toBe(value);
  expect(evaluateWatch(debuggee, '$t0 ? yes : 0').value).toBe('"yes"');
  expect(() => evaluateNumber(debuggee, '$t0 ? 1')).toThrow();
  expect(problems('li $t0, 1 ? 2 : 3', { syntax: 'any' })).not.toEqual([]);
});
