import { expect, test } from 'vitest';
import { SourceFile, textOf } from '../../core/base/source';
import { parseProjectFile } from '../../core/project/project-file';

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
