import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const CLI = path.resolve('dist/cli.js');
export const SCRATCH = fs.mkdtempSync(path.join(os.tmpdir(), 'hilo-bench-'));
process.once('exit', () => fs.rmSync(SCRATCH, { recursive: true }));

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;
}

export function isInstalled(command: string): boolean {
  return spawnSync('sh', ['-c', `command -v ${command}`]).status === 0;
}

export interface Timed {
  seconds: number;
  output: string;
}

/** The median time of a whole process. */
export function timeProcess(command: readonly string[], input = '', repeats = 3): Timed {
  const [program = '', ...args] = command;
  let output = '';
  const times = Array.from({ length: repeats }, () => {
    const start = performance.now();
    const { stdout, stderr, status } = spawnSync(program, args, { input, maxBuffer: 1 << 28 });
    const seconds = (performance.now() - start) / 1000;
    if (status !== 0) throw new Error(`${command.join(' ')} failed: ${String(stderr)}`);
    output = stdout.toString();
    return seconds;
  });
  return { seconds: median(times), output };
}

export function timeHilo(
  args: readonly string[],
  input = '',
  repeats = 3,
): Timed & { instructions: number } {
  const report = path.join(SCRATCH, 'report.json');
  const timed = timeProcess(
    [process.execPath, CLI, 'run', '--report', report, ...args],
    input,
    repeats,
  );
  const { instructions } = JSON.parse(fs.readFileSync(report, 'utf8')) as { instructions: number };
  return { ...timed, instructions };
}

const PRINT_PEAK_MEMORY =
  "if (require('worker_threads').isMainThread) process.on('exit', () => console.log('\\n' + process.resourceUsage().maxRSS));";

/** The most memory that the command holds at once. */
export function peakMegabytes(args: readonly string[], input = ''): number {
  const preload = path.join(SCRATCH, 'peak-memory.js');
  fs.writeFileSync(preload, PRINT_PEAK_MEMORY);
  const { output } = timeProcess([process.execPath, '-r', preload, CLI, ...args], input, 1);
  return Number(output.trim().split('\n').at(-1)) / 1024;
}

export function requireSame(what: string, ours: string, theirs: string): void {
  if (ours.trim() !== theirs.trim()) throw new Error(`The outputs differ: ${what}.`);
}

/** Prints a Markdown table, ready for docs/performance.md. */
export function printTable(
  title: string,
  headings: readonly string[],
  rows: readonly (readonly string[])[],
): void {
  const lines = [headings, headings.map(() => '---'), ...rows].map(
    (cells) => `| ${cells.join(' | ')} |`,
  );
  console.log(`\n${title}\n\n${lines.join('\n')}`);
}

export function figure(value: number | undefined, unit = ''): string {
  if (value === undefined) return '-';
  return (
    (value >= 100
      ? Math.round(value).toLocaleString('en')
      : value.toPrecision(value >= 10 ? 3 : 2)) + unit
  );
}

export function milliseconds(seconds: number): string {
  return figure(1000 * seconds, ' ms');
}
