import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { expect, test } from 'vitest';
import { DIRECTIVES } from '../../core/assembler/directives';
import { CALL_FRAME_PREFIX } from '../../core/assembler/directives/annotations';
import { allMnemonics, findMnemonic } from '../../core/isa/mnemonics';
import { REGISTER_NAMES } from '../../core/isa/registers';
import { listing } from '../../core/loaders/listing';
import { programOf } from '../support/core';
import { folderWith } from '../support/files';

function check(file: string) {
  const tester = 'node_modules/vscode-tmgrammar-test/dist/unit.js';
  const { status, stdout } = spawnSync(process.execPath, [tester, file.replaceAll('\\', '/')], {
    encoding: 'utf8',
  });
  expect({ status, stdout }).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('run successfuly'),
  });
}

test('each kind of token has its scope', () => {
  check('test/grammar/highlighting.asm');
});

test('every name in the tables is highlighted whole', () => {
  const names = [
    ...allMnemonics().map(({ name }) => name),
    ...DIRECTIVES.keys(),
    ...REGISTER_NAMES.keys(),
  ].filter((name) => name !== CALL_FRAME_PREFIX);
  const lines = names.map((name) => {
    const claim =
      findMnemonic(name) || name.startsWith('$')
        ? '- entity.name.function.reference.mips'
        : 'storage.type.directive.mips';
    return `  ${name}\n# ${'^'.repeat(name.length)} ${claim}`;
  });
  check(
    path.join(
      folderWith({ 'all.asm': ['# SYNTAX TEST "source.mips"', '', ...lines, ''].join('\n') }),
      'all.asm',
    ),
  );
});

test('each column of a listing has its scope', () => {
  const source = `.data\ntext: .asciiz "a long  12  string"\n.text\nmain: li $t0, 100000 # Why`;
  const claims: Record<string, string> = {
    '^[\\da-f]{8}': 'constant.numeric.address.mips-listing',
    '3c010001|61 20 6c': 'string.unquoted.contents.mips-listing',
    'lui|ori': 'keyword.other.instruction.mips',
    '\\$at|\\$t0': 'support.variable.register.mips',
    '\\bli\\b': 'keyword.other.pseudo-instruction.mips',
    '[24](?=  (main|text):)': 'comment.other.line-number.mips-listing',
    '"a long.*"': 'string.quoted.double.mips',
    '# Why': 'comment.line.mips',
    main$: 'entity.name.function.label.mips-listing',
  };
  const rows = listing(programOf(source));
  const lines = rows.flatMap((row) => [
    row,
    ...Object.entries(claims).flatMap(([pattern, scope]) =>
      // A claim cannot point at the first column, which its own `#` takes.
      Array.from(row.matchAll(new RegExp(pattern, 'g')), ({ 0: text, index }) =>
        `#${'^'.repeat(index + text.length - 1)} ${scope}`.replace(/\^/g, (mark, at) =>
          at < index ? ' ' : mark,
        ),
      ),
    ),
  ]);
  for (const pattern of Object.keys(claims))
    expect(rows.join('\n')).toMatch(new RegExp(pattern, 'm'));
  const text = ['# SYNTAX TEST "source.mips-listing"', '', ...lines, ''].join('\n');
  check(path.join(folderWith({ 'a.listing': text }), 'a.listing'));
});
