import { describe, expect, test } from 'vitest';
import { IMAGE_FORMATS } from '../../core/formats/catalogue';
import { detectImageFormat, readImage, writeImage } from '../../core/formats/images';
import { sectionImage } from '../../core/formats/word-image';
import { parseProjectFile } from '../../core/options/project';
import { decodeText } from '../../core/syntax/decoding';
import { SourceFile, textOf } from '../../core/syntax/source';
import { programOf } from '../support/core';

const bytes = (text: string) => Buffer.from(text, 'latin1');

describe('decoding', () => {
  const text = 'li $a0, 1 # 你好, é';
  test.each([
    ['UTF-8', Buffer.from(text), text],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`), text],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le'), text],
    ['UTF-16 without a mark', Buffer.from(text, 'utf16le'), text],
    ['big-endian UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le').swap16(), text],
    ['GBK', bytes('"\xc4\xe3\xba\xc3"'), '"你好"'],
    ['Windows-1252', bytes('"\xe9 \x80 \x93x\x94"'), '"é € “x”"'],
    ['Portuguese that is valid GBK too', bytes('"op\xe7\xe3o"'), '"opção"'],
    [
      'UTF-8 with a pasted line',
      Buffer.concat([Buffer.from('"déjà été"\n'), bytes('# caf\xe9')]),
      '"déjà été"\n# café',
    ],
  ])('%s', (_, saved, expected) => {
    expect(decodeText(saved).text).toBe(expected);
  });

  test('a close call is flagged, and an option settles it', () => {
    expect(decodeText(bytes('"\xe7\xe3"')).uncertainEncoding).toBe('gbk');
    expect(decodeText(bytes('"\xe7\xe3"'), 'windows-1252')).toEqual({ text: '"çã"' });
  });
});

describe('images', () => {
  const source = 'main: la $a0, x\nj main\n.data\nx: .word 0x01020304';

  test.each(
    IMAGE_FORMATS.flatMap((format) =>
      (['little', 'big'] as const).map((endian) => [format, endian] as const),
    ),
  )('%s is recognised and read back, %s-endian', (format, endian) => {
    const program = programOf(source, { endian });
    const image = writeImage(program, 'text', format);
    expect(detectImageFormat('image', image)).toBe(format);
    expect(readImage(image, format, endian === 'big')).toEqual(sectionImage(program, 'text').words);
  });

  test('Intel HEX goes past 64 KB', () => {
    const program = programOf('.word 1:20000, 2');
    expect(readImage(writeImage(program, 'text', 'ihex'), 'ihex', false)).toEqual(
      sectionImage(program, 'text').words,
    );
  });

  test("data is padded to 1,024 words in MARS's formats alone", () => {
    expect(writeImage(programOf(source), 'data', 'bin')).toHaveLength(4096);
    expect(Buffer.from(writeImage(programOf(source), 'data', 'logisim')).toString()).toBe(
      'v2.0 raw\n01020304\n',
    );
  });

  test.each([
    ['logisim', 'v2.0 raw\n2*a 0 ff', [10, 10, 0, 255]],
    ['readmemh', '// rom\n@0 0000_0001 @2 3', [1, 0, 3]],
    [
      'coe',
      '; rom\nmemory_initialization_radix = 2;\nmemory_initialization_vector = 1 10,\n11;',
      [1, 2, 3],
    ],
    ['mif', 'DATA_RADIX=DEC;\nCONTENT\nBEGIN\n[0..1] : 10; -- two\n2 : 1 2;\nEND;', [10, 10, 1, 2]],
    ['mif', 'CONTENT BEGIN [0..2] : 1 2; END;', [1, 2, 1]],
  ] as const)('%s as other tools write it', (format, text, expected) => {
    expect([...readImage(bytes(text), format, false)]).toEqual(expected);
  });

  test.each([
    ['hex', '0000000g', 'not a 32-bit word'],
    ['bin', 'abc', '3 bytes'],
    ['ihex', ':040000003C011001AF', 'checksum'],
    ['logisim', 'v2.0 raw\n999999999*0', '64 MB'],
  ] as const)('a broken %s image says what is wrong', (format, text, wording) => {
    expect(() => readImage(bytes(text), format, false)).toThrow(wording);
  });

  test('a listing has addresses, words, source and symbols', () => {
    expect(Buffer.from(writeImage(programOf(source), 'text', 'listing')).toString())
      .toMatchInlineSnapshot(`
      ".text (main.asm)
      00400000  3c011001  lui $at, 0x1001                     1  main: la $a0, x
      00400004  34240000  ori $a0, $at, 0
      00400008  08100000  j main                              2  j main

      .data (main.asm)
      10010000  04 03 02 01                                   4  x: .word 0x01020304

      Symbols
      00400000  .text   main
      10010000  .data   x
      "
    `);
  });
});

test.each([
  ['{ "profile": "mars", /* why */ "files": ["a.asm"], }', []],
  ['{ "profil": "mars" }', ['unknown-option: "profil"']],
  ['{ "maxSteps": -1, "endian": "middle" }', ['bad-option: "middle"', 'bad-option: -1']],
  ['{ "allowPaths": ["/"] }', ['unknown-option: "allowPaths"']],
  ['{ "profile" "mars" }', ['project-syntax: "mars"']],
])('hilo.json %s', (text, expected) => {
  const { diagnostics } = parseProjectFile(new SourceFile('hilo.json', text));
  expect(diagnostics.map(({ code, span }) => `${code}: ${textOf(span)}`)).toEqual(expected);
});
