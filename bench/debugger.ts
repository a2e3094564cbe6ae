/** The debugger's speed, through the protocol. */
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { Adapter } from './adapter';
import { CLI, figure, median, milliseconds, printTable, timeHilo } from './measuring';
import { INTEGER_WORKLOADS, REPEATS, workloadPath } from './workloads';

export function exitLineOf(source: string): number {
  return source.split('\n').findIndex((text) => /li +\$v0, 10/.test(text)) + 1;
}

/** Launches the program with a breakpoint on its exit call. */
async function launch(program: string, stdin: string, cli = CLI): Promise<Adapter> {
  const adapter = await Adapter.launch({ program, stdin, checks: false }, cli);
  const line = exitLineOf(fs.readFileSync(program, 'utf8'));
  await adapter.send('setBreakpoints', { source: { path: program }, breakpoints: [{ line }] });
  return adapter;
}

/** The seconds from starting the adapter to its stop at the exit call. */
export async function timeDebugger(program: string, stdin: string, cli = CLI): Promise<number> {
  const start = performance.now();
  const adapter = await launch(program, stdin, cli);
  await adapter.timeStop('configurationDone');
  adapter.end();
  return (performance.now() - start) / 1000;
}

async function measure(name: string): Promise<string[]> {
  const input = `${REPEATS.fast}\n`;
  const command = timeHilo([workloadPath(name)], input);
  const [totals, stepsBack, pauses]: [number[], number[], number[]] = [[], [], []];
  for (let round = 0; round < 3; round++) {
    const start = performance.now();
    const adapter = await launch(workloadPath(name), input);
    await adapter.timeStop('configurationDone');
    totals.push((performance.now() - start) / 1000);
    for (let step = 0; step < 10; step++) stepsBack.push(await adapter.timeStop('stepBack'));
    await adapter.send('restart', {});
    for (let pause = 0; pause < 5; pause++) {
      await sleep(20);
      pauses.push(await adapter.timeStop('pause'));
      await adapter.send('continue', { threadId: 1 });
    }
    adapter.end();
  }
  const slowest = [stepsBack, pauses].map((times) => milliseconds(Math.max(...times)));
  return [
    name,
    figure(command.instructions / 1e6),
    figure(median(totals) / command.seconds),
    ...slowest,
  ];
}

export async function benchDebugger(): Promise<void> {
  const rows = [];
  for (const name of INTEGER_WORKLOADS) rows.push(await measure(name));
  printTable(
    'The debugger',
    ['Workload', 'Millions run', 'Time against the command', 'Slowest Step Back', 'Slowest Pause'],
    rows,
  );
}
