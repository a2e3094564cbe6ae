import { once } from 'node:events';
import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { HANDLERS } from '../../debugger/requests/handlers';
import { Debugger } from '../support/debug-client';

const COUNTER = 'li $t0, 0\nx: addiu $t0, $t0, 1\nsw $t0, ($sp)\nj x';

test('every request gets an answer, in any order and with any arguments', async () => {
  const client = new Debugger(COUNTER);
  const commands = [...HANDLERS.keys(), 'nonsense'].filter((name) => name !== 'disconnect');
  const value = fc.oneof(
    fc.jsonValue({ maxDepth: 2 }),
    fc.constantFrom(1, -1, 1000, 2 ** 40, '$t0', '0x00400000', [{}], [null]),
  );
  const key = fc.constantFrom(
    ...'breakpoints source expression name value variablesReference memoryReference count offset line lines targetId frameId text column filters instructionCount speed data start levels'.split(
      ' ',
    ),
  );
  const requests = fc.sample(
    fc.tuple(fc.constantFrom(...commands), fc.dictionary(key, value, { minKeys: 3 })),
    1200,
  );
  for (const [index, [command, args]] of requests.entries()) {
    if (index % 100 === 99)
      await client.request('launch', { program: client.program, stopOnEntry: true });
    await client.send(command, args).catch((error) => expect(error.message).not.toBe(''));
  }
  expect((await client.request('threads')).threads).toHaveLength(1);
  await Promise.all([once(client.child, 'exit'), client.request('disconnect')]);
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

test.runIf(process.platform === 'linux')('200 restarts leak neither files nor memory', async () => {
  const opens =
    '.data\nname: .asciiz "main.asm"\n.text\nla $a0, name\nli $a1, 0\nli $v0, 13\nsyscall\nnop';
  const client = new Debugger(opens);
  await client.launch({}, [8]);
  const folder = `/proc/${client.child.pid}`;
  const openFiles = () => fs.readdirSync(`${folder}/fd`).length;
  const before = openFiles();
  for (let round = 0; round < 200; round++)
    expect((await client.move('restart')).reason).toBe('breakpoint');
  expect(openFiles()).toBe(before);
  const kilobytes = Number(/VmRSS:\s*(\d+)/.exec(fs.readFileSync(`${folder}/status`, 'utf8'))?.[1]);
  expect(kilobytes).toBeLessThan(300_000);
});
