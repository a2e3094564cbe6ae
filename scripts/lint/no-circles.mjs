// An ESLint rule: among the files and folders of any one folder, imports go one way. Types count too.
import fs from 'node:fs';
import path from 'node:path';
import typescript from 'typescript';
import { importRule, resolveImport, ROOT } from './imports.mjs';
import { LAYERS } from './layers.mjs';

/** The two entries, files or folders, at which the paths of two files part. */
function siblings(from, to) {
  const [a, b] = [from, to].map((file) => file.split(path.sep));
  const depth = a.findIndex((name, index) => name !== b[index]) + 1;
  return [a, b].map((names) => names.slice(0, depth).join(path.sep));
}

/** For each file or folder, the siblings that it imports. */
function importGraph() {
  const graph = new Map();
  const folders = LAYERS.flat().map((folder) => path.join(ROOT, folder));
  const files = folders.flatMap((folder) =>
    fs.readdirSync(folder, { recursive: true }).map((name) => path.join(folder, name)),
  );
  for (const file of files.filter((name) => name.endsWith('.ts'))) {
    const { importedFiles } = typescript.preProcessFile(fs.readFileSync(file, 'utf8'));
    for (const target of importedFiles.flatMap(
      ({ fileName }) => resolveImport(file, fileName) ?? [],
    )) {
      const [from, to] = siblings(file, target);
      graph.set(from, (graph.get(from) ?? new Set()).add(to));
    }
  }
  return graph;
}

function shortestPath(graph, from, to) {
  const paths = new Map([[from, [from]]]);
  for (const [entry, soFar] of paths) {
    for (const next of graph.get(entry) ?? [])
      if (!paths.has(next)) paths.set(next, [...soFar, next]);
  }
  return paths.get(to);
}

/** An editor keeps ESLint running, so the graph is read again once it is this old. */
const FRESH_MS = 5000;

let known = { graph: new Map(), readAt: -Infinity };

export const noCircles = importRule('These import one another: {{names}}.', (importer, target) => {
  if (Date.now() - known.readAt > FRESH_MS) known = { graph: importGraph(), readAt: Date.now() };
  const [from, to] = siblings(importer, target);
  const wayBack = shortestPath(known.graph, to, from);
  return wayBack && { names: [from, ...wayBack].map((entry) => path.basename(entry)).join(' → ') };
});
