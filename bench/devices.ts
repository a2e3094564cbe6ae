/** Frames, keys and idling, through the protocol as the devices view uses it. */
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { DevicesAnswer } from '../debugger/protocol';
import { Adapter } from './adapter';
import { figure, milliseconds, printTable, SCRATCH } from './measuring';

const SECONDS = 3;
const KEYS = 30;
const VIEW_FRAME_MS = 1000 / 60;

async function started(program: string, checks?: boolean): Promise<Adapter> {
  const adapter = await Adapter.launch({ program, checks });
  await adapter.send('configurationDone', {});
  await sleep(500);
  return adapter;
}

async function framesDrawn(adapter: Adapter): Promise<number> {
  const response = await adapter.send('evaluate', { expression: '$s0,d' });
  return parseInt((response.body as { result: string }).result);
}

/** Fetches as a view on a 60 Hz monitor would, and gives the number of new pictures. */
async function watch(adapter: Adapter): Promise<number> {
  let pictures = 0;
  for (const end = performance.now() + 1000 * SECONDS; performance.now() < end;) {
    const [answer] = await Promise.all([adapter.send('hilo/devices', {}), sleep(VIEW_FRAME_MS)]);
    if ((answer.body as DevicesAnswer).display?.png) pictures++;
  }
  return pictures;
}

/** From sending a key to hearing its echo, which the console holds back for up to 16 ms. */
async function slowestEcho(adapter: Adapter): Promise<number> {
  let slowest = 0;
  for (let key = 0; key < KEYS; key++) {
    await sleep(23);
    const input = { kind: 'keys', text: 'k' };
    slowest = Math.max(slowest, await adapter.timeEvent('output', 'hilo/deviceInput', input));
  }
  return slowest;
}

async function measureRedrawing(checks?: boolean): Promise<string[]> {
  const adapter = await started(path.resolve('bench/workloads/redraw.s'), checks);
  const before = await framesDrawn(adapter);
  const pictures = await watch(adapter);
  const drawn = (await framesDrawn(adapter)) - before;
  const [slowest] = await Promise.all([slowestEcho(adapter), watch(adapter)]);
  adapter.end();
  return [
    checks ? 'turned on' : 'off, as under F5',
    figure(drawn / SECONDS),
    figure(pictures / SECONDS),
    milliseconds(slowest),
  ];
}

/** Linux gives a process's time in hundredths of a second. */
function processorTime({ child }: Adapter): number {
  const fields = fs.readFileSync(`/proc/${child.pid ?? 0}/stat`, 'utf8').split(' ');
  return (Number(fields[13]) + Number(fields[14])) / 100;
}

const WAYS_TO_WAIT = {
  'polling the keyboard': 'lui $t0, 0xffff\nx: lw $t1, 0($t0)\nbeqz $t1, x',
  'looping until an interrupt': 'li $t0, 2\nsw $t0, 0xffff0000\nx: b x',
  'sleeping 40 ms at a time': 'x: li $a0, 40\nli $v0, 32\nsyscall\nb x',
};

async function measureIdling([name, source]: [string, string]): Promise<string[]> {
  const program = path.join(SCRATCH, 'idle.asm');
  fs.writeFileSync(program, source);
  const adapter = await started(program);
  await sleep(1000);
  const before = processorTime(adapter);
  await sleep(1000 * SECONDS);
  const share = (processorTime(adapter) - before) / SECONDS;
  adapter.end();
  return [name, figure(100 * share, '%')];
}

export async function benchDevices(): Promise<void> {
  printTable(
    'A 512 × 256 display, redrawn in full',
    [
      'Run-time checks',
      'Frames drawn a second',
      'Pictures fetched a second',
      'Slowest echo of a key',
    ],
    [await measureRedrawing(), await measureRedrawing(true)],
  );
  if (process.platform !== 'linux') return;
  const rows = [];
  for (const way of Object.entries(WAYS_TO_WAIT)) rows.push(await measureIdling(way));
  printTable('Waiting', ['A program that is', 'Share of a core'], rows);
}
