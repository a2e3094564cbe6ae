/** This build beside an earlier one. The two take turns, and the best time of each counts, because noise only adds. */
import fs from 'node:fs';
import path from 'node:path';
import { timeDebugger } from './debugger';
import { makeAssignment, makeClass } from './grading';
import { timeLanguageServer } from './language';
import { CLI, milliseconds, printTable, SCRATCH, timeProcess } from './measuring';
import { generatedSource } from './programs';
import { INTEGER_WORKLOADS, OBSERVERS, REPEATS, workloadPath } from './workloads';

interface Task {
  name: string;
  pairs: number;
  /** Gives the seconds that it took with a build's `cli.js`. */
  time: (cli: string) => number | Promise<number>;
}

function command(name: string, pairs: number, args: readonly string[], input = ''): Task {
  return {
    name,
    pairs,
    time: (cli) => timeProcess([process.execPath, cli, ...args], input, 1).seconds,
  };
}

function run(title: string, workload: string, repeats: number, ...flags: string[]): Task {
  return command(
    `${title}: ${workload}`,
    22,
    ['run', ...flags, workloadPath(workload)],
    `${repeats}\n`,
  );
}

function tasks(): Task[] {
  const generated = path.join(SCRATCH, 'large.asm');
  fs.writeFileSync(generated, generatedSource(50_000));
  const sample = ['sieve', 'calls'];
  return [
    command('Start-up', 101, ['run', 'examples/hello.asm'], 'you\n'),
    ...[...INTEGER_WORKLOADS, 'mandelbrot'].map((name) => run('Compiled', name, REPEATS.fast / 2)),
    run('Printing', 'print', REPEATS.print / 5),
    ...sample.map((name) =>
      run('Interpreted', name, REPEATS.interpreter / 5, '--engine', 'interpreter'),
    ),
    ...Object.entries(OBSERVERS).flatMap(([title, flags]) =>
      sample.map((name) => run(title, name, REPEATS.observers / 8, ...flags)),
    ),
    command('Checking 50,000 lines', 18, ['check', generated]),
    command('Grading 500 submissions', 5, [
      'test',
      makeAssignment(),
      '--submissions',
      makeClass(500),
    ]),
    {
      name: 'Debugger: start-up',
      pairs: 62,
      time: (cli) => timeDebugger(workloadPath('calls'), '1\n', cli),
    },
    ...sample.map((name) => ({
      name: `Debugger: ${name}`,
      pairs: 18,
      time: (cli: string) => timeDebugger(workloadPath(name), `${REPEATS.fast / 2}\n`, cli),
    })),
    {
      name: 'Diagnostics on 10,000 lines',
      pairs: 5,
      time: async (cli) => (await timeLanguageServer(10_000, cli))[0] ?? NaN,
    },
  ];
}

/** `folder` is another checkout, which has been built. */
export async function benchBaseline(folder: string | undefined): Promise<void> {
  if (folder === undefined) return;
  const builds = [CLI, path.resolve(folder, 'dist/cli.js')];
  const rows = [];
  for (const { name, pairs, time } of tasks()) {
    const [ours, theirs]: [number[], number[]] = [[], []];
    for (let pair = 0; pair < pairs; pair++) {
      for (const cli of pair % 2 === 0 ? builds : builds.toReversed())
        (cli === CLI ? ours : theirs).push(await time(cli));
    }
    const [best, theirBest] = [Math.min(...ours), Math.min(...theirs)];
    rows.push([name, milliseconds(best), milliseconds(theirBest), (best / theirBest).toFixed(2)]);
  }
  printTable('Against the baseline', ['Task', 'This build', 'Baseline', 'Ratio'], rows);
}
