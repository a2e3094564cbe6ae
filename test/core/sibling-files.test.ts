import path from 'node:path';
import { expect, test } from 'vitest';
import { resolveProject, savedFiles } from '../../core/project/project';
import { buildWithSiblings } from '../../core/project/sibling-files';
import { DISK } from '../../platform/node/disk';
import { folderWith } from '../support/files';

const DRAW = '.globl draw\ndraw: jr $ra';

test.for([
  ['the file that exports the label', { 'a.asm': DRAW, 'b.asm': 'draw: jr $ra' }, ['a.asm']],
  [
    'the files that a linked file needs',
    { 'a.asm': '.globl draw\ndraw: j plot', 'b.asm': 'plot: jr $ra\n.globl plot' },
    ['a.asm', 'b.asm'],
  ],
  ['an export that follows a label', { 'a.asm': 'draw: .globl draw\njr $ra' }, ['a.asm']],
  ['nothing for an export in a comment', { 'a.asm': '# .globl draw\ndraw: jr $ra' }, []],
  ['nothing if two files export the label', { 'a.asm': DRAW, 'b.asm': DRAW }, []],
  ['nothing if hilo.json lists it', { 'a.asm': DRAW, 'hilo.json': '{"files":["game.asm"]}' }, []],
  [
    'nothing that would take over its start',
    { 'game.asm': 'jal draw', 'a.asm': `${DRAW}\n.globl main\nmain: nop` },
    [],
  ],
  ['nothing from another program', { 'a.asm': `${DRAW}\nmain: nop` }, []],
])('a lone file is linked with %s', ([, others, expected]) => {
  const folder = folderWith({ 'game.asm': 'main: jal draw', ...others });
  const files = savedFiles(DISK);
  const project = resolveProject({ files: [path.join(folder, 'game.asm')], ...files });
  const { siblings, program } = buildWithSiblings(project, files, {});
  expect(siblings.map(({ name }) => name)).toEqual(expected);
  expect(program !== undefined).toBe(expected.length > 0);
});
