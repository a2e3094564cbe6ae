import { describe, expect, test } from 'vitest';
import { detectImageFormat, readImage, writeImage } from '../../core/loaders/images';
import { sectionImage } from '../../core/loaders/word-image';
import { IMAGE_FORMATS } from '../../core/options/image-formats';
import { programOf } from '../support/core';

const bytes = (text: string) => Buffer.from(text, 'latin1');
const LITTLE = { endian: 'little' } as const;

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
    expect(readImage(image, format, { endian })).toEqual(sectionImage(program, 'text').words);
  });

  test('Intel HEX goes past 64 KB', () => {
    const program = programOf('.word 1:20000, 2');
    expect(readImage(writeImage(program, 'text', 'ihex'), 'ihex', LITTLE)).toEqual(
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
    ['logisim', 'v2.0 raw\n2*a 0 1ff', [10, 10, 0, 511]],
    ['logisim', 'v2.0 raw\n1020 1820', [0x1020, 0x1820]],
    ['mif', 'CONTENT BEGIN 2 : 1; END;', [0, 0, 1]],
    ['readmemh', '// rom\n@0 0000_0001 @2 3', [1, 0, 3]],
    [
      'coe',
      '; rom\nmemory_initialization_radix = 2;\nmemory_initialization_vector = 1 10,\n11;',
      [1, 2, 3],
    ],
    ['mif', 'DATA_RADIX=DEC;\nCONTENT\nBEGIN\n[0..1] : 10; -- two\n2 : 1 2;\nEND;', [10, 10, 1, 2]],
    ['mif', 'CONTENT BEGIN [0..2] : 1 2; END;', [1, 2, 1]],
  ] as const)('%s as other tools write it', (format, text, expected) => {
    expect([...readImage(bytes(text), format, LITTLE)]).toEqual(expected);
  });

  test.each([
    ['hex', '0000000g', 'not a 32-bit word'],
    ['bin', 'abc', '3 bytes'],
    ['ihex', ':040000003C011001AF', 'checksum'],
    ['logisim', 'v2.0 raw\n999999999*0', '64 MB'],
  ] as const)('a broken %s image says what is wrong', (format, text, wording) => {
    expect(() => readImage(bytes(text), format, LITTLE)).toThrow(wording);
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

describe("other tools' images", () => {
  const WORDS = ['2404002a', '24020001', '0000000c', '2402000a', '0000000c'];
  const pairs = (digits: string) => digits.match(/../g);
  const BIG_BYTES = WORDS.flatMap(pairs);
  const BYTES = WORDS.flatMap((word) => pairs(word).reverse());

  function intelHex(...records: [address: number, data: string][]) {
    const lines = records.map(([address, data]) => {
      const body = Buffer.from([
        data.length / 2,
        address >> 8,
        address,
        0,
        ...Buffer.from(data, 'hex'),
      ]);
      const sum = body.reduce((total, byte) => total + byte, 0);
      return `:${Buffer.from([...body, -sum]).toString('hex')}\n`;
    });
    return `${lines.join('')}:00000001FF\n`;
  }
  const each = (values: string[], step: number) =>
    values.map((data, index) => [step * index, data]);
  const mif = (width: number, values: string[]) =>
    `WIDTH=${width};\nCONTENT BEGIN\n${values.map((value, at) => `${at.toString(16)} : ${value};\n`).join('')}END;`;
  const binary = BYTES.map((byte) => parseInt(byte, 16).toString(2).padStart(8, '0'));
  const unpadded = `v2.0 raw\n${BYTES.map((byte) => byte.replace(/^0/, '')).join(' ')}`;
  const reversedWords = intelHex(...each(BYTES.join('').match(/.{8}/g), 4));
  const oldObjcopy = `@00000000\n${WORDS.slice(0, 2).join(' ')}\n@00000008\n${WORDS.slice(2).join(' ')}`;

  function read(text: string, settings = {}) {
    const format = detectImageFormat('image.bin', bytes(text));
    const words = readImage(bytes(text), format, { ...LITTLE, ...settings });
    return Array.from(words, (word) => (word >>> 0).toString(16).padStart(8, '0'));
  }

  test.each([
    ['a last record of one word', intelHex([0, BYTES.slice(0, 16).join('')], [16, '0c000000'])],
    ['a last record of one byte', intelHex([0, BYTES.slice(0, 16).join('')], [16, '0c'])],
    [
      'records that split words',
      intelHex([0, BYTES.slice(0, 6).join('')], [6, BYTES.slice(6).join('')]),
    ],
    ['a byte to a record', intelHex(...each(BYTES, 1))],
    ['word addresses', intelHex(...each(WORDS, 1))],
    ['word addresses, with long records', intelHex([0, WORDS.slice(0, 4).join('')], [4, WORDS[4]])],
    ['Verilog bytes', `@00400000\r\n${BYTES.join(' ').toUpperCase()}\r\n`],
    ['bytes with no address', `# rom\n/* code */\n${BYTES.join('\n')}`],
    [
      'Verilog halves',
      `@0\n${WORDS.flatMap((word) => [word.slice(4), word.slice(0, 4)]).join(' ')}`,
    ],
    ['a MIF of bytes', mif(8, BYTES)],
    ['a COE of bytes', `memory_initialization_radix=2;\nmemory_initialization_vector=${binary};`],
    ['Logisim words', `v3.0 hex words plain\n${WORDS.join(' ')}`],
    [
      'Logisim addresses',
      `v3.0 hex words addressed\n03: ${WORDS[3]} ${WORDS[4]}\n00: ${WORDS.slice(0, 3).join(' ')}`,
    ],
    ['a Logisim ROM of bytes', `v3.0 hex words plain\n${BYTES.join(' ')}`],
    ['Logisim bytes', `v3.0 hex bytes plain big-endian\n${WORDS.join('')}`],
    [
      'Logisim bytes, little-endian',
      `v3.0 hex bytes addressed little-endian\n00: ${BYTES.join('')}  *.$`,
    ],
  ])('%s', (_, text) => {
    expect(read(text)).toEqual(WORDS);
  });

  test.each([
    ['unpadded bytes', unpadded, '--image-layout', { layout: 'bytes' }],
    ['bytes in binary', binary.join('\n'), '--image-layout', { layout: 'bytes' }],
    ['words in the order of memory', reversedWords, '--image-layout', { layout: 'bytes' }],
    ['byte addresses', oldObjcopy, '--image-layout', { layout: 'byte-addressed-words' }],
    [
      'reversed words',
      mif(32, BYTES.join('').match(/.{8}/g)),
      'reversed-words',
      { layout: 'reversed-words' },
    ],
    ['big-endian bytes', mif(8, BIG_BYTES), '--endian', { endian: 'big' }],
  ])('%s need a choice, which then works', (_, text, flag, choice) => {
    expect(() => read(text)).toThrow(flag);
    expect(read(text, choice)).toEqual(WORDS);
  });

  test.each([
    [intelHex([0, WORDS[0]], [8, WORDS[1]]), 'could count words or bytes'],
    [intelHex([0, BYTES.join('')], [0, '00000000']), '-j .text'],
    ['@0 00000001 00000002 @0 00000003', '-j .text'],
    ['\x7fELF\x01\x01\0', 'an ELF file'],
    ['S00A00006F75742E696D6732\n', 'S-records'],
    [mif(24, ['0']), '24 bits'],
    [mif(8, ['100']), 'not a byte'],
  ])('%j is refused', (text, wording) => {
    expect(() => read(text)).toThrow(wording);
  });
});
