import { expect, test } from 'vitest';
import { ENGLISH } from '../../core/base/localiser';
import { assemble } from '../../core/assembler/assemble';
import { decodeText } from '../../core/base/encoding/decoding';
import { SourceFile } from '../../core/base/source';

const bytes = (text: string) => Buffer.from(text, 'latin1');
const TEXT = 'li $a0, 1 # 你好, é';

function warnings(saved: Uint8Array, encoding?: string) {
  const { text, guess } = decodeText(saved, encoding);
  const host = { locate: (name) => name, load: () => 'missing' };
  const sources = [new SourceFile('a.asm', text, { guess })];
  return assemble({ sources, options: {}, host }).diagnostics.map(({ message }) =>
    ENGLISH.text(message),
  );
}

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['UTF-16 without a mark', Buffer.from(TEXT, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
])('%s is no guess, whatever encoding is named', (_, saved) => {
  expect(decodeText(saved)).toEqual({ text: TEXT });
  expect(decodeText(saved, 'windows-1251')).toEqual({ text: TEXT });
});

test.each([
  ['Shift-JIS, with a byte that looks like a backslash', 'データの表', '8366815b835e82cc955c'],
  ['EUC-KR', '정수를 입력하세요', 'c1a4bcf6b8a620c0d4b7c2c7cfbcbcbfe4'],
  ['Big5', '請輸入一個整數', 'bdd0bfe9a44aa440add3bee3bcc6'],
  ['GBK', '请输入一个整数', 'c7ebcae4c8ebd2bbb8f6d5fbcafd'],
  ['Windows-1250', 'Podaj liczbę całkowitą', '506f64616a206c69637a62ea206361b36b6f776974b9'],
  ['Windows-1251', 'Введите целое число', 'c2e2e5e4e8f2e520f6e5ebeee520f7e8f1ebee'],
  ['Windows-1252', 'Größe, café € “x”', '4772f6df652c20636166e9208020937894'],
  ['Portuguese that is valid GBK too', 'opção', '6f70e7e36f'],
  ['Windows-1253', 'Δώστε έναν αριθμό', 'c4fef3f4e520ddede1ed20e1f1e9e8ecfc'],
  [
    'Windows-1254',
    'Bir sayı giriniz, teşekkürler',
    '42697220736179fd20676972696e697a2c207465fe656b6bfc726c6572',
  ],
  ['Windows-1255', 'הקלד מספר שלם', 'e4f7ece320eef1f4f820f9eced'],
  ['Windows-1256', 'أدخل عددا صحيحا', 'c3cfcee120dacfcfc720d5cdedcdc7'],
  [
    'Windows-1257',
    'Įveskite sveikąjį skaičių',
    'c17665736b69746520737665696be06ae120736b6169e869f8',
  ],
  ['KOI8-R', 'Введите целое число', 'f7d7c5c4c9d4c520c3c5cccfc520dec9d3cccf'],
])('%s is recognised', (_, text, hex) => {
  const saved = Buffer.concat([bytes('.data\n.asciiz "'), Buffer.from(hex, 'hex'), bytes('"\n')]);
  expect(decodeText(saved).text).toBe(`.data\n.asciiz "${text}"\n`);
});

test.each(['\n', '\r'])('a line that was pasted into UTF-8 is read by itself, before %j', (end) => {
  const saved = Buffer.concat([Buffer.from(`"déjà été"${end}`), bytes('# caf\xe9')]);
  expect(decodeText(saved).text).toBe(`"déjà été"${end}# café`);
  expect(decodeText(saved, 'windows-1251').text).toBe(`"déjà été"${end}# cafй`);
});

test.each([
  ['strings', '.data\n.asciiz "\xc4\xe0"\n.asciiz "\xc4\xe0!"'],
  ['a character', "li $a0, '\xe8'"],
])('a doubtful guess about %s gets one warning, which the option settles', (_, source) => {
  expect(warnings(bytes(source))).toEqual([expect.stringContaining('--encoding')]);
  expect(warnings(bytes(source), 'windows-1251')).toEqual([]);
});

test.each([
  ['only comments depend on it', 'nop # \xc4\xe0'],
  ['it is clear', '.data\n.asciiz "\xc7\xeb\xca\xe4\xc8\xeb\xd2\xbb\xb8\xf6\xd5\xfb\xca\xfd"'],
])('a guess gets no warning if %s', (_, source) => {
  expect(warnings(bytes(source))).toEqual([]);
});

test('GBK that is mostly valid UTF-8 by chance gets a warning, and the option settles it', () => {
  const saved = bytes(
    '# \xcd\xbc\xc6\xac\xc4\xa3\xca\xbd\n.data\n.asciiz "\xd0\xa1\xd0\xb4"\n# \xba\xcd',
  );
  expect(warnings(saved)).toHaveLength(1);
  expect(decodeText(saved, 'gbk').text).toContain('"小写"');
  expect(warnings(saved, 'gbk')).toEqual([]);
});

test.each([undefined, 'cp936'])(
  'a UTF-8 string outlives a longer comment in GBK, with %s',
  (encoding) => {
    const comment = bytes('# \xd5\xe2\xca\xc7\xd2\xbb\xb8\xf6\xd7\xa2\xca\xcd');
    const saved = Buffer.concat([Buffer.from('.data\n.asciiz "整数"\n'), comment]);
    expect(decodeText(saved, encoding).text).toBe('.data\n.asciiz "整数"\n# 这是一个注释');
    expect(warnings(saved, encoding)).toEqual([]);
  },
);

test('a stray byte costs a line of UTF-8 one character, with a warning', () => {
  const saved = Buffer.concat([Buffer.from('.data\n.asciiz "déjà été'), bytes('\xff"')]);
  expect(warnings(saved)).toEqual([expect.stringContaining('"déjà été\ufffd"')]);
});

test('a named encoding that lacks the bytes of a string gets a warning', () => {
  expect(warnings(bytes('.data\n.asciiz "caf\xe9"'), 'utf-8')).toHaveLength(1);
});
