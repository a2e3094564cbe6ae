import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { reencode } from '../../cli/commands/reencoding';
import { decodeText } from '../../core/base/encoding/decoding';
import { SourceFile } from '../../core/base/source';
import { format } from '../../core/language/formatter';
import { build } from '../support/core';
import { readText } from '../support/files';

const formatted = (text: string) => format(new SourceFile('', text));

test('columns line up within a block', () => {
  const lines = [
    ['# top', '# top'],
    ['N=4', 'N=4'],
    ['.data', '          .data'],
    ['greeting : .asciiz"a ,b"  ', 'greeting: .asciiz "a ,b"'],
    ['n:.word 1 ,2', 'n:        .word   1, 2'],
    ['3,4', '                  3, 4'],
    ['\t', ''],
    ['main:', 'main:'],
    ['\tli $t0,1 # one', '        li      $t0, 1          # one'],
    ['\t         # more', '                                # more'],
    ['  # alone', '        # alone'],
    ['show(1,2);why ,not', '        show(1, 2)              ;why ,not'],
    ['nop /* a\r\n b */  nop', 'nop /* a\r\n b */  nop'],
    [' .ascii "open  ', ' .ascii "open  '],
    ['nop', '        nop'],
  ];
  const [before, after] = [0, 1].map((side) => lines.map((pair) => pair[side]).join('\r\n'));
  expect(formatted(before)).toBe(after);
});

test('formatting is idempotent, and changes neither the text nor what it assembles to', () => {
  const folder = 'test/reference/programs';
  const samples = fs
    .readdirSync(folder)
    .filter((name) => name.endsWith('.asm'))
    .map((name) => readText(`${folder}/${name}`));
  const insertion = fc.tuple(
    fc.nat(),
    fc.constantFrom(
      ' ',
      '\t',
      '\n',
      ',',
      ';',
      ':',
      '#',
      '"',
      '/*',
      '*/',
      '(',
      '-',
      '你',
      '\u00a0',
      '\r',
    ),
  );
  const outcome = (text: string) => {
    const { program, diagnostics } = build(text);
    return [text.replace(/[^\S\r\n]/g, ''), program?.segments, diagnostics.map(({ code }) => code)];
  };
  fc.assert(
    fc.property(
      fc.constantFrom(...samples),
      fc.array(insertion, { maxLength: 6 }),
      (sample, insertions) => {
        const text = insertions.reduce(
          (all, [at, piece]) => all.slice(0, at % all.length) + piece + all.slice(at % all.length),
          sample,
        );
        const once = formatted(text);
        expect(formatted(once)).toBe(once);
        expect(outcome(once)).toEqual(outcome(text));
      },
    ),
  );
});

test.each([
  [
    'GBK',
    (text: string) =>
      Buffer.from(text.replace('你好世界', '\xc4\xe3\xba\xc3\xca\xc0\xbd\xe7'), 'latin1'),
  ],
  ['UTF-8 with a mark', (text: string) => Buffer.from(`\ufeff${text}`)],
  ['UTF-16', (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le')],
])('a file stays in %s', (_, encode) => {
  const original = encode('li $t0,1#你好世界');
  const { text } = decodeText(original);
  expect(reencode(original, text, formatted(text))).toEqual(
    encode('        li      $t0, 1          #你好世界'),
  );
});
