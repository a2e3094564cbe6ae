/** Bundled and run in a fresh process. Assembles a file several times, runs it, and prints the times. */
import path from 'node:path';
import { buildProject } from '../cli/host/build';
import { nodeSources } from '../cli/host/sources';
import { Engine } from '../core/engine/engine';
import type { Host } from '../core/host';
import { Machine } from '../core/machine/machine';

export interface InProcessTimes {
  lines: number;
  words: number;
  assemblies: number[];
  instructions: number;
  seconds: number;
}

const [steps = '0', ...files] = process.argv.slice(2);
const sources = nodeSources();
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

/** Nobody types or watches, and time passes only in the program's own eyes. */
let now = 0;
const host: Host = {
  sources,
  console: {
    write: () => true,
    readLine: () => Uint8Array.of(0x31, 0x0a),
    readKey: () => Uint8Array.of(0x31),
  },
  files: {
    open: () => 'denied',
    read: () => 'failed',
    write: () => 'failed',
    close: () => undefined,
  },
  dialogs: { show: () => null },
  clock: { now: () => now++, sleep: (milliseconds) => (now += milliseconds) > 0 || true },
  entropy: () => 1,
};
const machine = new Machine(program, host);
const engine = new Engine(machine);
const [, seconds] = timed(() => {
  while (machine.count < Number(steps) && engine.run(5_000_000).reason === 'budget');
});

const times: InProcessTimes = {
  lines: program.sources.reduce((sum, { lineCount }) => sum + lineCount, 0),
  words: program.statements.reduce(
    (sum, { kind, size }) => sum + (kind === 'instruction' ? size / 4 : 0),
    0,
  ),
  assemblies,
  instructions: machine.count,
  seconds,
};
console.log(JSON.stringify(times));
