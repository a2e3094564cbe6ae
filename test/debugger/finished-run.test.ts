import { expect, test } from 'vitest';
import { Debugger } from '../support/debug-client';

const OWN_CLIENT = { __hilo: { terminal: true } };

test('a run answers after its session, and a second session goes back into it', async () => {
  const client = new Debugger('li $t0, 5\nli $t1, 6\nli $t0, 7\nli $v0, 10\nsyscall');
  const [outcome, terminated] = [client.next('hilo/outcome'), client.next('terminated')];
  await client.start({ ...OWN_CLIENT, noDebug: true }, [3]);
  expect((await outcome).outcome).toEqual({ kind: 'exited', exitCode: 0, instructions: 5 });
  await terminated;
  await client.request('hilo/endSession');
  expect(await client.evaluate('$t0')).toBe('7');
  const edit = await client.response('setExpression', { expression: '$t0', value: '1' });
  expect(edit.message).toMatch(/has ended/);

  const reopened = client.next('hilo/outcome');
  await client.launch({ __hilo: { terminal: true, resume: { lastWriteOf: '$t1' } } }, [4]);
  expect(await reopened).not.toHaveProperty('outcome');
  expect(await client.stack()).toEqual([expect.stringMatching(/:2$/)]);
  // The first session's breakpoint is gone, and the second's works although the run began without any.
  expect(await client.linesAfter('continue')).toEqual([4]);
});

test('a run that was stopped, or that faulted without a debugger, says so', async () => {
  const client = new Debugger('x: j x', { 'fault.asm': 'lw $t0, 0' });
  await client.start(OWN_CLIENT);
  const stopped = client.next('hilo/outcome');
  await client.request('terminate');
  expect((await stopped).outcome).toMatchObject({ kind: 'stopped' });

  const faulted = client.next('hilo/outcome');
  const program = client.program.replace('main.asm', 'fault.asm');
  await client.request('launch', { ...OWN_CLIENT, program, noDebug: true });
  expect((await faulted).outcome).toMatchObject({ kind: 'fault' });
});
