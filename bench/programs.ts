/** Start-up, the assembler, and any programs that the user names. */
import fs from 'node:fs';
import path from 'node:path';
import { buildSync } from 'esbuild';
import type { InProcessTimes } from './in-process';
import {
  CLI,
  figure,
  median,
  milliseconds,
  peakMegabytes,
  printTable,
  SCRATCH,
  timeProcess,
} from './measuring';

const STEPS = 500_000_000;

export function benchStartUp(): void {
  const hello = [CLI, 'run', 'examples/hello.asm'];
  // Taking turns spreads a noisy machine's mood over both.
  const extras = Array.from({ length: 31 }, () => {
    const [bare, ours] = [['-e', '0'], hello].map(
      (args) => timeProcess([process.execPath, ...args], 'you\n', 1).seconds,
    );
    return (ours ?? 0) - (bare ?? 0);
  });
  const megabytes = peakMegabytes(hello.slice(1), 'you\n');
  console.log(
    `\nHello world: ${milliseconds(median(extras))} more than \`node -e 0\`, in ${figure(megabytes, ' MB')}`,
  );
}

/** A file with labels, forward references, data and comments. */
export function generatedSource(lines: number): string {
  const part = (index: number): string => `        .data
word${index}: .word ${index}, 2, 3
        .text
part${index}: la $t0, word${index}   # the address
        lw $t1, 4($t0)
        li $t2, ${index * 1001}
        blt $t1, $t2, next${index}
        addu $t1, $t1, $t2
        sw $t1, word${index}
next${index}: sll $t3, $t1, 2
`;
  return Array.from({ length: lines / 10 }, (_, index) => part(index)).join('');
}

/** Each program is a list of files. */
export function benchPrograms(programs: readonly (readonly string[])[]): void {
  const script = path.join(SCRATCH, 'in-process.js');
  buildSync({
    entryPoints: ['bench/in-process.ts'],
    bundle: true,
    platform: 'node',
    mainFields: ['module', 'main'],
    outfile: script,
  });
  const row = (name: string, files: readonly string[], steps: number): string[] => {
    const { lines, words, assemblies, instructions, seconds } = JSON.parse(
      timeProcess([process.execPath, script, String(steps), ...files], '', 1).output,
    ) as InProcessTimes;
    const [first = 0, ...later] = assemblies;
    const whole = timeProcess([process.execPath, CLI, 'check', ...files]).seconds;
    return [
      name,
      figure(lines),
      figure(words),
      ...[median(later), first, whole].map(milliseconds),
      ...[instructions / 1e6, instructions / 1e6 / seconds].map((value) =>
        figure(steps > 0 ? value : undefined),
      ),
    ];
  };
  const generated = [10_000, 100_000].map((lines) => {
    const file = path.join(SCRATCH, 'generated.asm');
    fs.writeFileSync(file, generatedSource(lines));
    return row('generated', [file], 0);
  });
  const named = programs.map((files) =>
    row((files[0] ?? '').split(path.sep).slice(-2).join('/'), files, STEPS),
  );
  printTable(
    'Assembling and running',
    [
      'Program',
      'Lines',
      'Words',
      'Assembling again',
      'First time',
      '`hilo check`',
      'Millions run',
      'Millions a second',
    ],
    [...generated, ...named],
  );
}
