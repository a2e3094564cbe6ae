/** Large compiler output: many functions, thousands of blocks and no one hot loop. */
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import {
  figure,
  isInstalled,
  printTable,
  requireSame,
  SCRATCH,
  timeHilo,
  timeProcess,
} from './measuring';

const CASES = [
  { functions: 60, flags: '-O2' },
  { functions: 600, flags: '-O2' },
  { functions: 600, flags: '-O0' },
];
const CALLS = 6_000_000;

/** Each function branches, loops, uses memory, and may call one of those before it. */
function generate(functions: number): string {
  let seed = 1;
  const random = (bound: number): number => (seed = (seed * 48271) % 0x7fffffff) % bound;
  const statement = (index: number): string =>
    [
      `if (x & ${1 << random(12)}) y += x >> ${random(9)}; else y ^= ${random(9999)};`,
      `for (int i = 0; i < (y & 3) + 2; i++) x += table[(x + i) & 1023] * ${random(99)};`,
      `table[y & 1023] = x - ${random(999)};`,
      `switch (y & 7) { case 0: x++; break; case 1: x ^= y; break; case 2: x *= 5; break; case 3: y -= x; break; case 4: x >>= 1; break; default: y += ${random(99)}; }`,
      index > 0 ? `if ((x & 3) == 0) y += f${random(index)}(y, x);` : 'y++;',
    ][random(5)] ?? '';
  const bodies = Array.from({ length: functions }, (_, index) => {
    const statements = Array.from({ length: 6 }, () => statement(index)).join('\n');
    return `__attribute__((noinline)) unsigned f${index}(unsigned x, unsigned y) {\n${statements}\nreturn x + y * 3;\n}`;
  });
  const calls = bodies.map((_, index) => `x = f${index}(x, round);`).join('\n');
  return `unsigned table[1024];\n${bodies.join('\n')}
    unsigned work(void) { unsigned x = 1; for (int round = 0; round < ${CALLS / functions}; round++) {\n${calls}\n} return x; }`;
}

const HILO_MAIN =
  'main: addiu $sp, $sp, -16\njal work\nmove $a0, $v0\nli $v0, 1\nsyscall\nli $v0, 10\nsyscall\n';
const LINUX_MAIN =
  '#include <stdio.h>\nunsigned work(void);\nint main(void) { printf("%d", work()); }\n';

export function benchCompiled(): void {
  if (!isInstalled('mipsel-linux-gnu-gcc') || !isInstalled('qemu-mipsel')) return;
  const inScratch = (name: string): string => path.join(SCRATCH, name);
  const gcc = (...args: string[]): void =>
    void execFileSync('mipsel-linux-gnu-gcc', ['-w', '-mno-abicalls', '-fno-pic', ...args], {
      cwd: SCRATCH,
      stdio: 'ignore',
    });
  fs.writeFileSync(inScratch('main.s'), HILO_MAIN);
  fs.writeFileSync(inScratch('main.c'), LINUX_MAIN);
  const rows = CASES.map(({ functions, flags }) => {
    fs.writeFileSync(inScratch('work.c'), generate(functions));
    gcc('-S', flags, 'work.c');
    gcc('-static', 'work.s', 'main.c', '-o', 'work');
    const hilo = timeHilo([inScratch('main.s'), inScratch('work.s')]);
    const qemu = timeProcess(['qemu-mipsel', inScratch('work')]);
    requireSame(`${functions} functions at ${flags}`, hilo.output, qemu.output);
    const blocks = fs.readFileSync(inScratch('work.s'), 'utf8').match(/^\t(b\w*|j\w*)\t/gm)?.length;
    const rates = [hilo, qemu].map(({ seconds }) => figure(hilo.instructions / seconds / 1e6));
    return [
      `${functions} functions, ${flags}`,
      figure(blocks),
      figure(hilo.instructions / 1e6),
      ...rates,
    ];
  });
  printTable(
    'Compiler output, in millions of instructions a second',
    ['Program', 'Branches and jumps', 'Millions run', 'HiLo', 'QEMU'],
    rows,
  );
}
