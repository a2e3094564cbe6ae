/** Bundled and run in a fresh process. Assembles a file several times, runs it, and prints the times. */
import path from 'node:path';
import { Engine } from '../core/engine/engine';
import { Machine } from '../core/machine/machine';
import { buildProject } from '../core/project/build';
import { savedFiles } from '../core/project/project';
import { DISK } from '../platform/node/disk';
import { unattendedHost } from '../scripts/unattended-host';

export interface InProcessTimes {
  lines: number;
  words: number;
  assemblies: number[];
  instructions: number;
  seconds: number;
}

const [steps = '0', ...files] = process.argv.slice(2);
const sources = savedFiles(DISK);
const project = {
  files: files.map((file) => path.resolve(file)),
  options: {},
  args: [],
  diagnostics: [],
};

function timed<Result>(work: () => Result): [Result, number] {
  const start = performance.now();
  return [work(), (performance.now() - start) / 1000];
}

const assemblies = Array.from(
  { length: 5 },
  () => timed(() => buildProject(project, sources).diagnostics.length)[1],
);
const { program } = buildProject(project, sources);
if (!program) throw new Error(`${files.join(' ')} does not assemble.`);

const machine = new Machine(program, unattendedHost());
const engine = new Engine(machine);
const [, seconds] = timed(() => {
  while (machine.count < Number(steps) && engine.run(5_000_000).reason === 'budget');
});

const times: InProcessTimes = {
  lines: program.sourceMap.sources.reduce((sum, { lineCount }) => sum + lineCount, 0),
  words: program.sourceMap.statements.reduce(
    (sum, { kind, size }) => sum + (kind === 'instruction' ? size / 4 : 0),
    0,
  ),
  assemblies,
  instructions: machine.count,
  seconds,
};
console.log(JSON.stringify(times));
