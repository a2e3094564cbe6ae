/** Looking at a run must show its present, and must leave it as it was. */
import { expect, test } from 'vitest';
import { Debugger } from '../support/debug-client';

const EDITOR = { __hilo: { terminal: true } };
const LOOP = 'li $t1, 300000\nloop: addi $t0, $t0, 1\nbne $t0, $t1, loop\nnop\nnop';
const RECOUNT = { options: { dcache: '256:16:2' }, quietly: true };

test('a request waits for a quiet replay, and so does the end of the session', async () => {
  const client = new Debugger(LOOP);
  await client.launch(EDITOR, [4]);
  await client.request('hilo/useModels', RECOUNT);
  expect(await client.evaluate('$t0')).toBe('300000');
  await client.request('hilo/useModels', RECOUNT);
  const ending = client.next('hilo/outcome');
  await client.request('hilo/endSession');
  expect((await ending).outcome.instructions).toBeGreaterThan(600_000);
});

test("neither the views' replays nor an edit is taken for driving a device", async () => {
  const client = new Debugger(`li $t0, 0xffff0100\nlw $t1, ($t0)\n${'nop\n'.repeat(12)}`);
  let told = '';
  client.on('output', ({ body }) => (told += body.output));
  await client.launch({ stopOnEntry: true });
  const location = {
    kind: 'memory',
    address: 0xffff00f0,
    type: 'word',
    length: 1,
    shape: 'scalar',
  };
  await client.request('hilo/setMemory', { location, value: '3' });
  for (let step = 0; step < 12; step++) {
    await client.move('next');
    await client.request('hilo/registers', { bank: 'cpu' });
  }
  await client.move('continue');
  expect(told).toContain('exited');
  expect(told).not.toContain('absent-device');
});

test('an assignment that would lose something is refused, and changes nothing', async () => {
  const client = await Debugger.stoppedAt('.data\nb: .byte 1\n.text\nnop', 4);
  for (const expression of [
    '$t0 = 2.5',
    '$t0 = 0x1ffffffff',
    'b = 300',
    '$zero = $t0 = 4',
    'b = $t0 = 300',
    'b += $t0 = 255',
  ]) {
    const { success } = await client.response('evaluate', { expression, context: 'repl' });
    expect([expression, success]).toEqual([expression, false]);
  }
  expect(await client.evaluate('$t0 + b')).toMatch(/^1\b/);
});
