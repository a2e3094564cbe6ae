// An ESLint rule: a folder may import only from the rows below its own, types included.
import path from 'node:path';
import { importRule, ROOT } from './imports.mjs';

export const LAYERS = [
  ['client', 'cli'],
  ['server', 'debugger'],
  ['platform'],
  ['core/library'],
  ['core/debug', 'core/language', 'core/testing'],
  ['core/project', 'core/inspection'],
  ['core/checks', 'core/models', 'core/trace'],
  ['core/engine', 'core/analysis'],
  ['core/machine'],
  ['core/assembler', 'core/loaders'],
  ['core/program', 'core/syntax'],
  ['core/options'],
  ['core/isa'],
  ['core/base'],
];

function layerOf(file) {
  const relative = path.relative(ROOT, file).split(path.sep).join('/');
  const holds = (folder) => relative.startsWith(`${folder}/`);
  const row = LAYERS.findIndex((folders) => folders.some(holds));
  return { row, folder: LAYERS[row]?.find(holds) ?? relative };
}

export const layers = importRule('{{from}} may not import from {{to}}.', (importer, target) => {
  const [from, to] = [layerOf(importer), layerOf(target)];
  const isAllowed = from.row >= 0 && (from.folder === to.folder || to.row > from.row);
  return isAllowed ? undefined : { from: from.folder, to: to.folder };
});
