import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { expect, test } from 'vitest';
import { DIRECTIVES } from '../../core/assembler/directives';
import { CALL_FRAME_PREFIX } from '../../core/assembler/directives/annotations';
import { allMnemonics, findMnemonic } from '../../core/isa/mnemonics';
import { REGISTER_NAMES } from '../../core/isa/registers';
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
