import { expect, test } from 'vitest';
import { HeldKeys } from '../../client/terminal/held-keys';

test.each([
  ['a held key', 'ddddd', [0, 500, 533, 566, 567], '..rrr'],
  ['a double letter', 'hello', [0, 80, 160, 220, 300], '.....'],
  ['tapping', 'dddd', [0, 150, 300, 450], '....'],
  ['a script', 'aaaa', [0, 1, 2, 3], '....'],
])('the repeats of %s', (_, keys, times, expected) => {
  const held = new HeldKeys();
  const marks = times.map((time, index) => (held.isRepeat([keys[index]], time) ? 'r' : '.'));
  expect(marks.join('')).toBe(expected);
});
