import { describe, expect, test } from 'vitest';
import { isInDelayLoop } from '../../core/analysis/delay-loops';
import { DisplayGuesser } from '../../core/inspection/pictures/display-guesser';
import { formatDisplay } from '../../core/options/display';
import { programOf, run } from '../support/core';

/** Fills `count` words from the address in $s0 with what `value` makes in $t2 of the index in $t0. */
function fill(count: number, value: string, label = 'fill') {
  return `move $t1, $s0\nli $t0, 0\n${label}: ${value}\nsw $t2, ($t1)
    addiu $t1, $t1, 4\naddiu $t0, $t0, 1\nblt $t0, ${count}, ${label}\n`;
}

/** A box of 6 × 6 units, which begins so many units from the address in $s0. */
function box(columns: number, at: number, colour = 0xd04010) {
  return `addiu $t1, $s0, ${4 * at}\nli $t2, ${colour}\nli $t0, 6
    box${at}: ${[0, 4, 8, 12, 16, 20].map((offset) => `sw $t2, ${offset}($t1)`).join('\n')}
    addiu $t1, $t1, ${4 * columns}\naddiu $t0, $t0, -1\nbnez $t0, box${at}\n`;
}

const SKY = 'li $t2, 0x2040a0';
const ARRAY = '.data\narray: .space 16384\n.text\nla $s0, array\n';

function guesser(source: string) {
  return new DisplayGuesser(run(source).machine);
}

describe('the display is guessed', () => {
  test.each([
    ['512x512:16x16:$gp', `move $s0, $gp\n${fill(1024, SKY)}${box(32, 200)}`],
    ['256x512:8x8:$gp', `li $s0, 0x10008000\n${fill(2048, SKY)}${box(32, 200)}`],
    ['512x256:4x4:data', `lui $s0, 0x1001\n${fill(8192, SKY)}${box(128, 900)}`],
    ['512x512:8x8:data', ARRAY + box(64, 1000)],
    ['480x360:6x6:heap', `lui $s0, 0x1004\n${fill(4800, SKY)}${box(80, 1000)}`],
    // A chequerboard lines up at twice its width too.
    [
      '512x512:16x16:$gp',
      `move $s0, $gp\n${fill(1024, 'srl $t2, $t0, 5\nxor $t2, $t2, $t0\nandi $t2, $t2, 1\nsll $t2, $t2, 22\nori $t2, $t2, 0x80ff')}`,
    ],
    // One colour that has no name: a whole screen of it, or a little in a game.
    ['512x512:16x16:$gp', `move $s0, $gp\n${fill(1024, 'li $t2, 0xff8800')}`],
    ['512x512:16x16:$gp', 'lw $t1, 0xffff0000\nli $t0, 0xff8800\nsw $t0, 0($gp)\nsw $t0, 128($gp)'],
    // It is cleared to black, and little is drawn.
    ['512x512:2x2:heap', `lui $s0, 0x1004\n${fill(65536, 'li $t2, 0')}${box(256, 30000)}`],
    // It runs on over the data's base, and a little past its own end.
    ['512x512:4x4:$gp', `move $s0, $gp\n${fill(16500, SKY)}${box(128, 900)}`],
    ['512x512:16x16:$gp', 'li $t0, 0xff0000\nsw $t0, 0($gp)\nsw $t0, 128($gp)'],
    [
      '512x512:8x8:data',
      ARRAY + fill(4096, 'andi $t2, $t0, 63\nsll $t2, $t2, 18\nsrl $t3, $t0, 6\nor $t2, $t2, $t3'),
    ],
    // Its colours are small numbers, in memory that nothing set aside.
    [
      '512x512:8x8:heap',
      `lui $s0, 0x1004\n${fill(4096, 'andi $t2, $t0, 48\nsll $t2, $t2, 2\nori $t2, $t2, 8')}`,
    ],
    // What the comments say is kept.
    ['256x256:8x8:$gp', `# Bitmap display: 256x256\nmove $s0, $gp\n${box(32, 200)}`],
    ['512x512:8x8:heap', `# Clear the bitmap screen\nlui $s0, 0x1004\n${box(64, 2500)}`],
  ])('as %s', (expected, source) => {
    const guess = guesser(source).guess();
    expect([guess.isPicture, formatDisplay(guess.choices[0])]).toEqual([true, expected]);
  });

  test('with wide units and other widths as alternatives', () => {
    const { choices } = guesser(`lui $s0, 0x1001\n${fill(16384, SKY)}${box(128, 900)}`).guess();
    expect(choices.map(formatDisplay)).toEqual(
      expect.arrayContaining(['512x256:4x2:data', '512x512:2x2:data']),
    );
  });
});

test.each([
  ['indexes', 'move $t2, $t0'],
  ['multiples', 'sll $t2, $t0, 8'],
  ['squares', 'mul $t2, $t0, $t0'],
  ['flags', 'andi $t2, $t0, 1'],
  ['-1', 'li $t2, -1'],
  ['infinity', 'li $t2, 999999'],
  ['a mask', 'li $t2, 0xffff'],
  ['one large number', 'li $t2, 0x123456'],
  ['sorted numbers', 'srl $t2, $t0, 1\naddiu $t2, $t2, 70000'],
  ['addresses', 'la $t2, fill'],
  ['noise', 'mul $t3, $t3, 31421\naddiu $t3, $t3, 6927\nsrl $t2, $t3, 8'],
])('an array of %s is no picture', (_, value) => {
  expect(guesser(ARRAY + fill(4096, value)).hasPicture).toBe(false);
});

test('a small table of two large numbers is no picture', () => {
  const values = 'andi $t2, $t0, 1\nsll $t2, $t2, 18\naddiu $t2, $t2, 0x3f3f3f';
  expect(guesser(ARRAY.replace('16384', '1024') + fill(256, values)).hasPicture).toBe(false);
});

test.each([
  [true, 'addiu $t0, $t0, -1\nbnez $t0, x'],
  [true, 'nop\naddi $a0, $a0, 1\nblt $a0, 100000, x'],
  [true, 'bge $t0, $t1, y\nsubi $t0, $t0, 1\nj x\ny: nop'],
  [true, 'lw $t0, n\naddiu $t0, $t0, -1\nsw $t0, n\nbnez $t0, x'],
  [false, 'sw $t1, ($t0)\naddiu $t0, $t0, 4\nbne $t0, $t2, x'],
  [false, 'sw $t1, n($t0)\naddiu $t0, $t0, 4\nbne $t0, $t2, x'],
  [false, 'addu $t1, $t1, $t2\naddiu $t0, $t0, -1\nbnez $t0, x'],
  [false, 'addiu $t0, $t0, 1\nmul $t1, $t0, $t0\nblt $t1, $t2, x'],
  [false, 'srl $t0, $t0, 1\nbnez $t0, x'],
  [false, 'syscall\naddiu $t0, $t0, -1\nbnez $t0, x'],
  [false, 'b x'],
])('it is %s that this is a delay loop: %j', (expected, loop) => {
  const program = programOf(`.data\nn: .word 9\n.text\nx: ${loop}`);
  expect(isInDelayLoop(program, program.entry)).toBe(expected);
});
