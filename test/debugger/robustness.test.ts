import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { HANDLERS } from '../../debugger/requests/handlers';
import { Debugger } from '../support/debug-client';
import { folderWith } from '../support/files';
import { ERROR_IDS, PROGRAM, RandomRequests, REQUESTS } from '../support/random-requests';

const COUNTER = 'li $t0, 0\nx: addiu $t0, $t0, 1\nsw $t0, ($sp)\nj x';
const COMMANDS = Object.keys(REQUESTS);

/** The states that a request may find the program in, and how to launch it for each. */
const SITUATIONS = {
  'at a breakpoint': { attributes: { stdin: '1', pipeline: true }, stops: true },
  'at a fault': { attributes: { stdin: '2147483647' }, stops: true },
  'at its end': { attributes: { stdin: '0' }, stops: true },
  running: { attributes: { stdin: '-1', speed: 1000 }, stops: false },
  'waiting for input': { attributes: {}, stops: false },
};

/** Clears whatever earlier requests have set, and starts the program afresh. */
async function enter(client: Debugger, { attributes, stops }) {
  await Promise.all([
    client.request('terminate'),
    client.request('configurationDone'),
    client.setBreakpoints([]),
    client.request('setInstructionBreakpoints', { breakpoints: [] }),
    client.request('setDataBreakpoints', { breakpoints: [] }),
    client.request('setFunctionBreakpoints', { breakpoints: [{ name: 'store' }] }),
    client.request('setExceptionBreakpoints', { filters: ['exit'] }),
  ]);
  const stopped = stops && client.next('stopped');
  await client.request('launch', { program: client.program, ...attributes });
  if (stopped) await stopped;
}

test('every request works, and fails only in its own ways, in any state and any order', async () => {
  expect([...COMMANDS, 'disconnect'].sort()).toEqual([...HANDLERS.keys()].sort());
  const client = new Debugger(PROGRAM);
  const requests = new RandomRequests(client);
  const neverSucceeded = new Set(COMMANDS);
  const unexpected = [];
  // A failure between requests has no response to travel in, so the adapter prints it.
  const failures = [];
  client.on('output', ({ body }) => /HiLo itself/.test(body.output) && failures.push(body.output));
  await client.start();
  for (const [state, situation] of Object.entries(SITUATIONS)) {
    for (const first of COMMANDS) {
      await enter(client, situation);
      const commands = [first, ...requests.commands(3)];
      for (const command of commands) {
        const { args, errorIds } = await requests.make(command);
        const { success, message, body } = await client.response(command, args);
        if (success) neverSucceeded.delete(command);
        else if (!message || !errorIds.includes(body.error.id))
          unexpected.push(
            `${command} ${JSON.stringify(args)}: ${body.error.id} ${message} (${state}, in ${commands})`,
          );
      }
    }
  }
  expect(unexpected).toEqual([]);
  expect([...neverSucceeded]).toEqual([]);
  expect(failures).toEqual([]);
  await Promise.all([once(client.child, 'exit'), client.request('disconnect')]);
}, 60_000);

test('before a launch, a request works, or lacks the program or its arguments', async () => {
  const client = new Debugger(PROGRAM);
  const errorIds = new Set();
  for (const command of COMMANDS.filter((name) => name !== 'launch')) {
    const { success, body } = await client.response(command, {});
    if (!success) errorIds.add(body.error.id);
  }
  expect(errorIds).toEqual(new Set([ERROR_IDS.notLaunched, ERROR_IDS.badArguments]));
  expect((await client.response('nonsense', {})).body.error.id).toBe(ERROR_IDS.unknownRequest);
});

test('two programs run apart, and an edit to the source waits for a restart', async () => {
  const [first, second] = [new Debugger(COUNTER), new Debugger(COUNTER.replace('1', '5'))];
  await Promise.all([first.launch({}, [3]), second.launch({}, [3])]);
  fs.writeFileSync(first.program, '\nli $t0, 9\nnop');
  await first.move('continue');
  expect([await first.evaluate('$t0,d'), await second.evaluate('$t0,d')]).toEqual(['2', '5']);
  await first.move('restart');
  expect(await first.evaluate('$t0,d')).toBe('9');
});

/** Loaded into the adapter, this answers a signal with the bytes that are still reachable. */
const MEMORY_PROBE = `process.on('SIGUSR2', () => {
  // Buffers are freed in the background, which the second collection waits for.
  gc();
  gc();
  const { heapUsed, external } = process.memoryUsage();
  console.error(heapUsed + external);
});`;

test.runIf(process.platform === 'linux')('restarts leak neither files nor memory', async () => {
  const opens =
    '.data\nname: .asciiz "main.asm"\n.text\nla $a0, name\nli $a1, 0\nli $v0, 13\nsyscall\nnop';
  const probe = path.join(folderWith({ 'probe.cjs': MEMORY_PROBE }), 'probe.cjs');
  // With these flags, V8 neither adds code to the heap as it gets hot nor drops it as it gets old.
  const client = new Debugger(opens, {}, [
    '--expose-gc',
    '--no-opt',
    '--no-sparkplug',
    '--no-flush-bytecode',
    '--require',
    probe,
  ]);
  async function usageAfter(restarts: number) {
    for (let round = 0; round < restarts; round++)
      expect((await client.move('restart')).reason).toBe('breakpoint');
    expect(await client.evaluate('$v0,d')).toBe('3');
    client.child.kill('SIGUSR2');
    const [bytes] = await once(client.child.stderr, 'data');
    return { bytes: Number(bytes), files: fs.readdirSync(`/proc/${client.child.pid}/fd`).length };
  }
  await client.launch({}, [8]);
  // The first restarts load code and fill caches.
  const baseline = await usageAfter(20);
  const later = await usageAfter(40);
  expect(later.files).toBe(baseline.files);
  const bytesPerRestart = (later.bytes - baseline.bytes) / 40;
  expect(bytesPerRestart).toBeLessThan(4096);
});
