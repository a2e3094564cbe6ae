import { expect, test } from 'vitest';
import { LineEditor, pressAlone, splitKeys } from '../../client/terminal/line-editor';

const [LEFT, HOME, DELETE, UP] = ['\x1b[D', '\x1b[H', '\x1b[3~', '\x1b[A'];

/** Types into an editor, and plays its echo on a one-line screen. */
function type(data: string) {
  const editor = new LineEditor();
  const results = splitKeys(data).map((key) => editor.press(key));
  const cells: string[] = [];
  let column = 0;
  for (const character of results
    .map(({ echo }) => echo)
    .join('')
    .replace('\r\n', '')) {
    if (character === '\b') column--;
    else
      for (const cell of /\p{Script=Han}/u.test(character) ? [character, ''] : [character])
        cells[column++] = cell;
  }
  return { screen: cells.join('').trimEnd(), sent: results.flatMap(({ input }) => input ?? []) };
}

test.each([
  ['12\x7f3\r', '13'],
  [`ac${LEFT}b${HOME}${DELETE}${UP}\r`, 'bc'],
  [`你好${LEFT}\x7fx\r\n`, 'x好'],
  ['\x7fabc\x15d\r', 'd'],
])('%j shows and sends %j', (keys, line) => {
  expect(type(keys)).toEqual({ screen: line, sent: [{ text: `${line}\n` }] });
});

test('Ctrl+D on an empty line ends the input', () => {
  expect(type('\x04').sent).toEqual([{}]);
});

test('a single key needs no Enter', () => {
  expect([pressAlone('y'), pressAlone(UP)]).toEqual([
    { echo: 'y', input: { text: 'y' } },
    { echo: '' },
  ]);
});
