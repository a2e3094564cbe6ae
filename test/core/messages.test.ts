import { describe, expect, test } from 'vitest';
import { ENGLISH, Localiser } from '../../core/base/localiser';
import { fromTable, msg, plural, sentences } from '../../core/base/message';
import { build } from '../support/core';

describe('in English', () => {
  test.each([
    [msg('{a} and {b:code}', { a: '{b}', b: '$&' }), '{b} and `$&`'],
    [msg('{n:number} at {n:hex}, or {n}', { n: 4096 }), '4,096 at 0x00001000, or 4096'],
    [
      msg('{x:code:or}; {x:and}; {x}', { x: ['a', 'b', 'c'] }),
      '`a`, `b` or `c`; a, b and c; a, b, c',
    ],
    [plural('1 byte', '{count} bytes', { count: 1 }), '1 byte'],
    [plural('1 byte', '{count} bytes', { count: 0 }), '0 bytes'],
    [sentences(msg('One.'), undefined, msg('Two.')), 'One. Two.'],
    [
      fromTable('{500} waits, and {constructor} is text.'),
      '{500} waits, and {constructor} is text.',
    ],
  ])('%j reads "%s"', (message, text) => {
    expect(ENGLISH.text(message)).toBe(text);
  });
});

describe('a translation', () => {
  test('may reorder arguments, and has the lists and numbers of its language', () => {
    const french = new Localiser('fr', { '{n:number} in {x:or}': 'Dans {x:or} : {n:number}' });
    const message = msg('{n:number} in {x:or}', { n: 1234.5, x: ['a', 'b'] });
    expect(french.text(message)).toBe('Dans a ou b : 1\u202f234,5');
  });

  test('may have more plural forms than English', () => {
    const polish = new Localiser('pl', {
      '{count} bytes': '{count} bajtów',
      '{count} bytes#one': '1 bajt',
      '{count} bytes#few': '{count} bajty',
    });
    const texts = [1, 3, 5, 22].map((count) =>
      polish.text(plural('1 byte', '{count} bytes', { count })),
    );
    expect(texts).toEqual(['1 bajt', '3 bajty', '5 bajtów', '22 bajty']);
  });

  test("reaches every sentence of a diagnostic, and never the user's own words", () => {
    const chinese = new Localiser('zh-cn', {
      '{name:code} is not defined.': '{name:code} 未定义。',
      'Did you mean {suggestion:code}?': '是 {suggestion:code} 吗？',
      '{earlier} {later}': '{earlier}{later}',
      Data: '数据',
    });
    const [found] = build('Data: j Dat').diagnostics;
    expect(chinese.text(structuredClone(found.message))).toBe('`Dat` 未定义。是 `Data` 吗？');
  });
});
