import { expect, test } from 'vitest';
import { Debugger } from '../support/debug-client';

async function picture(client: Debugger) {
  return (await client.request('hilo/models', { withStatistics: true })).picture;
}

test('stepping by cycle goes through a stall and the drain, and back again', async () => {
  const client = new Debugger('lw $t0, 0($sp)\naddu $t1, $t0, $t0\nnop\nnop');
  await client.launch({ pipeline: true, stopOnEntry: true });
  const walk = async (backwards: boolean) => {
    const seen = [];
    for (let step = 0; step < 8; step++) {
      const before = (await picture(client)).cycle;
      await client.request('hilo/stepCycle', { backwards });
      await expect
        .poll(async () => (await picture(client))?.cycle, { interval: 5 })
        .toBe(before + (backwards ? -1 : 1));
      seen.push((await client.request('stackTrace')).stackFrames[0].line);
    }
    return seen;
  };
  expect(await walk(false)).toEqual([2, 3, 4, 4, 4, 4, 4, 4]);
  expect(await picture(client)).toMatchObject({ cycle: 9, isLastCycle: true });
  expect(await walk(true)).toEqual([4, 4, 4, 4, 4, 3, 2, 1]);
});

test('the models follow a move backwards, and catch up when turned on or changed', async () => {
  const source =
    'li $t1, 100000\nx: lw $t0, 0($sp)\naddu $t2, $t0, $t1\naddiu $t1, $t1, -1\nbnez $t1, x\nnop';
  const halfway = [{ line: 3, condition: '$t1 == 99990' }];
  const direct = new Debugger(source);
  await direct.launch({ dcache: '64:16:1', forwarding: false }, halfway);
  const expected = await picture(direct);

  const client = new Debugger(source);
  await client.launch({}, [6]);
  expect(await picture(client)).toBeUndefined();
  await client.move('hilo/useModels', { options: { dcache: '64:16:1', forwarding: false } });
  expect((await picture(client)).report).toMatchObject({
    pipeline: { instructions: 400_002 },
    dcache: { hits: 99_999 },
  });
  await client.move('stepBack');
  expect((await picture(client)).report.pipeline.instructions).toBe(400_001);
  await client.setBreakpoints([1]);
  await client.move('reverseContinue');
  await client.setBreakpoints(halfway);
  await client.move('continue');
  const { rows, report, caches } = await picture(client);
  expect(JSON.stringify([rows, report, caches]).replaceAll(client.folder, '')).toBe(
    JSON.stringify([expected.rows, expected.report, expected.caches]).replaceAll(direct.folder, ''),
  );
});

test("a CPU's log stops the run just before the first instruction that differs", async () => {
  const client = new Debugger('ori $1, $0, 1\nori $2, $1, 2\nori $3, $2, 4', {
    'cpu.log': '@00000000: $ 1 <= 00000001\n@00000004: $ 2 <= 00000002',
  });
  const stop = await client.launch({ profile: 'bare', cwd: client.folder, compare: 'cpu.log' });
  expect(stop.text).toMatch(/wrong value.*<= 00000003/);
  expect([await client.stack(), await client.evaluate('$2,d')]).toEqual([['0x00000000:2'], '0']);
  expect(await client.move('continue')).toMatchObject({ exitCode: 0 });
});

test('after the end, each change of the models is counted on the same run, which stays at its end', async () => {
  const client = new Debugger(
    'li $t1, 50000\nx: lw $t0, 0($sp)\naddiu $t1, $t1, -1\nbnez $t1, x\nlw $t0, 1($sp)',
  );
  await client.launch({ icache: '64:16:1', checks: false });
  await client.request('hilo/endSession');
  const cause = await client.evaluate('$cause');
  // Each of these interrupts the replay for the one before.
  for (const dcache of ['64:4:1', '64:8:1', '64:16:1']) {
    await client.request('hilo/useModels', { options: { dcache, icache: null } });
    await client.request('hilo/models');
  }
  await expect.poll(() => picture(client), { interval: 10 }).toBeDefined();
  const { since, report } = await picture(client);
  expect([since, report.dcache.hits, report.icache]).toEqual([0, 49_999, undefined]);
  expect([await client.evaluate('$t1,d'), await client.evaluate('$cause')]).toEqual(['0', cause]);
});

test('the robot goes on while the program sleeps', async () => {
  const client = new Debugger(`li $t0, 90\nsw $t0, 0xffff8010\nsw $t0, 0xffff8050
    li $a0, 60000\nli $v0, 32\nsyscall`);
  const driven = client.next('hilo/robotDriven');
  await client.start({ noDebug: true });
  await driven;
  const x = async () => (await client.request('hilo/robot')).robot.x;
  await expect.poll(x, { interval: 10 }).toBeGreaterThan(1);
  await client.request('hilo/endSession');
  expect(await x()).toBeGreaterThan(1);
});

test('a run without the checks is still told of an absent device', async () => {
  const client = new Debugger('main: sw $zero, 0xffff8050\njr $ra');
  await client.launch({ noDebug: true, profile: 'spim' });
  expect(client.log).toMatch(/main.asm:1:7: warning: .*robot.*absent-device/);
});
