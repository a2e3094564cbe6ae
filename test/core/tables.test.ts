import fs from 'node:fs';
import { buildSync } from 'esbuild';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DIRECTIVES } from '../../core/assembler/directives';
import { hexDigits } from '../../core/base/numbers';
import { disassemble } from '../../core/isa/disassembly';
import { decode } from '../../core/isa/encoding';
import { foreignArchitecture } from '../../core/isa/foreign';
import { INSTRUCTIONS } from '../../core/isa/instructions';
import { allMnemonics } from '../../core/isa/mnemonics';
import { imageOptions } from '../../core/loaders/image-program';
import { imageToSource } from '../../core/project/image-source';
import { generatedFiles } from '../../scripts/generate/files';
import { problems, words } from '../support/core';
import { instructionWord } from '../support/random-code';

test('every mnemonic and directive is documented, with an example that assembles', () => {
  const labels = '\n.text\nmain: loop: done: helper: nop\n.data\nmessage: value: .word 0';
  for (const [name, { title, description, example }] of [
    ...allMnemonics().map((each) => [each.name, each]),
    ...DIRECTIVES,
  ]) {
    expect(title, name).not.toBe('');
    expect(description, name).toMatch(/\.$/);
    expect(example, name).toContain(name);
    expect(problems(example + labels, { includes: { 'macros.asm': '' } }), name).toEqual([]);
  }
});

test('no two instructions share a mnemonic or an encoding', () => {
  expect(new Set(INSTRUCTIONS.map(({ mnemonic }) => mnemonic)).size).toBe(INSTRUCTIONS.length);
  for (const { mnemonic, example } of INSTRUCTIONS) {
    const [word] = words(`${example}\nloop: done: helper:`);
    expect(decode(parseInt(word, 16))?.mnemonic).toBe(mnemonic);
  }
});

test('an effect that can fail comes first in its meaning', () => {
  const canFail = ['store', 'storeDouble', 'loadDouble', 'raise', 'act'];
  const late = INSTRUCTIONS.filter(({ meaning }) =>
    meaning.slice(1).some(({ kind }) => canFail.includes(kind)),
  );
  expect(late).toEqual([]);
});

test('no mnemonic of ours is listed as foreign', () => {
  expect(
    allMnemonics()
      .map(({ name }) => name)
      .filter(foreignArchitecture),
  ).toEqual([]);
});

test.each([
  [0x8fa80004, 'lw $t0, 4($sp)'],
  [0x00000000, 'nop'],
  [0x3c011001, 'lui $at, 0x1001'],
  [0x1109ffff, 'beq $t0, $t1, 0x00400000'],
  [0x0320f809, 'jalr $t9'],
  [0x7d281a00, 'ext $t0, $t1, 8, 4'],
  [0x4622033c, 'c.lt.d 3, $f0, $f2'],
  [0x46220840, undefined],
  [0xffffffff, undefined],
])('the word %i is %s', (word, text) => {
  expect(disassemble(word | 0, 0x00400000)).toBe(text);
});

test('any words disassemble to source that assembles to them again', () => {
  const anyWord = fc.oneof(
    { weight: 5, arbitrary: instructionWord(INSTRUCTIONS) },
    { weight: 1, arbitrary: fc.integer() },
  );
  const options = fc.record({
    profile: fc.constantFrom('auto', 'mars', 'spim', 'gnu', 'bare'),
    endian: fc.constantFrom('little', 'big'),
  });
  fc.assert(
    fc.property(fc.array(anyWord, { minLength: 40, maxLength: 60 }), options, (image, given) => {
      const source = imageToSource(Int32Array.from(image), given);
      expect(words(source, imageOptions(given))).toEqual(image.map((word) => hexDigits(word)));
    }),
  );
});

test('the generated files are up to date: if not, run `npm run generate`', async () => {
  for (const [file, text] of await generatedFiles())
    expect(fs.readFileSync(file, 'utf8'), file).toBe(text);
});

test('core bundles for a browser', () => {
  const entryPoints = fs
    .readdirSync('core', { recursive: true })
    .map((name) => `core/${name}`)
    .filter((name) => name.endsWith('.ts'));
  const contents = entryPoints
    .map((name) => `import './${name.replaceAll('\\', '/')}';`)
    .join('\n');
  const result = buildSync({
    stdin: { contents, resolveDir: '.' },
    bundle: true,
    platform: 'browser',
    write: false,
  });
  expect(result.errors).toEqual([]);
});
