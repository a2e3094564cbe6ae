import { expect, test } from 'vitest';
import { editorNameOf, standardNameOf } from '../../client/encodings/names';

test.each([
  ['windows-1251', 'windows1251'],
  ['iso-8859-2', 'iso88592'],
  ['shift_jis', 'shiftjis'],
  ['euc-kr', 'euckr'],
  ['koi8-r', 'koi8r'],
  ['big5', 'cp950'],
  ['gb18030', 'gb18030'],
])('%s is %s in VS Code', (standard, editor) => {
  expect(editorNameOf(standard)).toBe(editor);
  expect(new TextDecoder(standardNameOf(editor)).encoding).toBe(standard);
});

test.each(['utf8', 'utf16le', 'cp437', ''])('%j gives no encoding to name', (editor) => {
  expect(standardNameOf(editor)).toBeUndefined();
});
