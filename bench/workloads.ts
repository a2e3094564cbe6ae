/** The workloads as whole processes, beside the other simulators. */
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import {
  figure,
  isInstalled,
  peakMegabytes,
  printTable,
  requireSame,
  SCRATCH,
  timeHilo,
  timeProcess,
} from './measuring';

export const INTEGER_WORKLOADS = ['sieve', 'calls', 'sort', 'collatz', 'dispatch'];

/** Each simulator gets a repeat count that keeps it busy for seconds. */
export const REPEATS = {
  fast: 2000,
  print: 500,
  interpreter: 200,
  observers: 40,
  mars: 20,
  spim: 2,
};

export function workloadPath(name: string): string {
  return path.resolve('bench/workloads', `${name}.asm`);
}

/** Millions of instructions a second, for a simulator whose output is checked against HiLo's. */
function rateOf(
  name: string,
  repeats: number,
  command: string[],
  tidy = (output: string): string => output,
): number {
  const ours = timeHilo([workloadPath(name)], `${repeats}\n`, 1);
  const theirs = timeProcess(command, `${repeats}\n`, 1);
  requireSame(`${name} in ${command.join(' ')}`, ours.output, tidy(theirs.output));
  return ours.instructions / theirs.seconds / 1e6;
}

function rateInMars(name: string, jar: string | undefined): number | undefined {
  if (jar === undefined) return undefined;
  return rateOf(name, REPEATS.mars, [
    'java',
    '-Djava.awt.headless=true',
    '-cp',
    jar,
    'Mars',
    'nc',
    workloadPath(name),
  ]);
}

export const OBSERVERS = {
  Checks: ['--checks'],
  'Pipeline and caches': [
    '--pipeline',
    '--chart',
    'none',
    '--icache',
    '1k:16:1',
    '--dcache',
    '4k:32:2',
  ],
};

export function benchObservers(mars: string | undefined): void {
  const rows = [...INTEGER_WORKLOADS, 'mandelbrot'].map((name) => {
    const marsRate = rateInMars(name, mars);
    const cells = Object.values(OBSERVERS).flatMap((flags) => {
      const { instructions, seconds } = timeHilo(
        [...flags, workloadPath(name)],
        `${REPEATS.observers}\n`,
      );
      const rate = instructions / seconds / 1e6;
      return [figure(rate), figure(marsRate && rate / marsRate, '×')];
    });
    return [name, ...cells];
  });
  const headings = Object.keys(OBSERVERS).flatMap((name) => [name, 'Against MARS']);
  printTable('Millions of instructions a second, with observers', ['Workload', ...headings], rows);
  const peaks = [4, 40].map((repeats) =>
    figure(
      peakMegabytes(
        ['run', ...OBSERVERS['Pipeline and caches'], workloadPath('sort')],
        `${repeats}\n`,
      ),
      ' MB',
    ),
  );
  console.log(
    `\nMemory with the pipeline and caches: ${peaks.join(', and for ten times the run ')}`,
  );
}

export function benchWorkloads(mars: string | undefined): void {
  const hasQemu = isInstalled('qemu-mipsel') && isInstalled('mipsel-linux-gnu-gcc');
  if (hasQemu) execFileSync('bash', ['bench/workloads/build-for-qemu.sh', SCRATCH]);
  const ratios: number[] = [];
  const rows = [...INTEGER_WORKLOADS, 'mandelbrot', 'print'].map((name) => {
    const file = workloadPath(name);
    const input = `${name === 'print' ? REPEATS.print : REPEATS.fast}\n`;
    const hilo = timeHilo([file], input);
    const rate = hilo.instructions / hilo.seconds / 1e6;
    const isInteger = INTEGER_WORKLOADS.includes(name);
    const qemu =
      hasQemu && isInteger
        ? timeProcess(['qemu-mipsel', path.join(SCRATCH, name)], input)
        : undefined;
    if (qemu) {
      requireSame(`${name} in QEMU`, hilo.output, qemu.output);
      ratios.push(hilo.seconds / qemu.seconds);
    }
    const interpreter = rateOf(name, REPEATS.interpreter, [
      process.execPath,
      'dist/cli.js',
      'run',
      '--engine',
      'interpreter',
      file,
    ]);
    const marsRate = rateInMars(name, mars);
    const withoutBanner = (output: string): string => output.replace(/^[^]*?Loaded: .*\n/, '');
    const spim = isInstalled('spim')
      ? rateOf(name, REPEATS.spim, ['spim', '-file', file], withoutBanner)
      : undefined;
    return [
      name,
      ...[rate, interpreter, qemu && hilo.instructions / qemu.seconds / 1e6, marsRate, spim].map(
        (value) => figure(value),
      ),
      figure(qemu && hilo.seconds / qemu.seconds),
      ...[rate, interpreter].map((value) => figure(marsRate && value / marsRate, '×')),
    ];
  });
  printTable(
    'Millions of instructions a second',
    [
      'Workload',
      'HiLo',
      'Interpreter',
      'QEMU',
      'MARS',
      'SPIM',
      'Time against QEMU',
      'HiLo against MARS',
      'Interpreter against MARS',
    ],
    rows,
  );
  if (hasQemu) {
    const mean = ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length);
    console.log(`\nTime against QEMU, geometric mean: ${figure(mean)}`);
  }
}
