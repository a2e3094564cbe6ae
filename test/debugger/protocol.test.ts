/** What the Debug Adapter Protocol asks of an adapter, for clients that are not VS Code too. */
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { Debugger } from '../support/debug-client';
import { opening, PRINT_A0 } from '../support/programs';

function eventsOf(client: Debugger, ...names: string[]) {
  const seen: string[] = [];
  for (const name of names) client.on(name, () => seen.push(name));
  return seen;
}

test('a restart ends the old stop before it makes a new one', async () => {
  const client = await Debugger.stoppedAt('nop\nnop', 2);
  const seen = eventsOf(client, 'continued', 'stopped');
  await client.move('restart');
  expect(seen).toEqual(['continued', 'stopped']);
});

test("an image's disassembly is a source by reference, which takes breakpoints", async () => {
  const client = new Debugger('', { 'code.hex': '24080005\n25080001\n25080002\n' });
  await client.launch({ program: path.join(client.folder, 'code.hex'), stopOnEntry: true });
  const [{ source }] = (await client.request('stackTrace')).stackFrames;
  expect(source).toEqual({ name: 'code.hex (disassembled)', sourceReference: 1 });
  const { content } = await client.request('source', { sourceReference: 1 });
  const line = content.split('\n').findIndex((text) => text.includes('$t0, 2')) + 1;
  await client.request('setBreakpoints', { source, breakpoints: [{ line }] });
  await client.move('continue');
  expect(await client.evaluate('$t0,d')).toBe('6');
  await client.move('restart');
  expect((await client.request('stackTrace')).stackFrames[0].source).toEqual(source);
});

test('an exception filter that is ticked during a run stops it', async () => {
  const client = new Debugger(`li $v0, 5\nsyscall\nteq $zero, $zero
    .ktext 0x80000180\nli $v0, 10\nsyscall`);
  const asked = client.next('output');
  await client.start();
  await asked;
  await client.request('setExceptionBreakpoints', { filters: ['handled'] });
  expect(await client.move('hilo/input', { text: '1\n' })).toMatchObject({ reason: 'exception' });
});

describe('in a frame that is not the innermost', () => {
  const RECURSION = `main: li $s0, 70\nli $s1, 71\nli $t0, 80\nli $t1, 81\nli $a0, 2\njal f
    li $v0, 10\nsyscall
    f: addi $sp, $sp, -8\nsw $ra, 4($sp)\nsw $s0, 0($sp)\nmove $s0, $a0\nli $t0, 0\nbeqz $a0, end
    addi $a0, $a0, -1\njal f
    end: lw $s0, 0($sp)\nlw $ra, 4($sp)\naddi $sp, $sp, 8\njr $ra`;
  const inFrames = (client: Debugger, expression: string) =>
    Promise.all(
      [1, 2, 3, 4].map((frameId) =>
        client.request('evaluate', { expression, frameId }).then(
          ({ result }) => result,
          ({ message }) => /overwritten/.exec(message)?.[0],
        ),
      ),
    );

  test.each([
    ['$s0,d', ['0', '1', '2', '70']],
    ['$s1,d', ['71', '71', '71', '71']],
    ['$a0,d', ['0', '0', '1', '2']],
    ['$t0,d', ['0', 'overwritten', 'overwritten', 'overwritten']],
    ['$t1,d', ['81', '81', '81', '81']],
    ['$sp & 0xff,d', ['228', '236', '244', '252']],
    ['0($sp),d', ['1', '2', '70', '0']],
    ['$pc - f,d', ['32', '28', '28', '-12']],
  ])('%s is what that call had', async (expression, values) => {
    expect(await inFrames(await Debugger.stoppedAt(RECURSION, 17), expression)).toEqual(values);
  });

  test('the scopes agree, and an edit goes to where the value is saved', async () => {
    const client = await Debugger.stoppedAt(RECURSION, 17);
    await client.request('setExpression', { expression: '$s0', value: '$s0 + 1', frameId: 4 });
    const { scopes } = await client.request('scopes', { frameId: 4 });
    const { variablesReference } = scopes.find(({ name }) => name === 'Registers');
    expect((await client.request('variables', { variablesReference })).variables).toEqual(
      expect.arrayContaining([
        expect.objectContaining({ name: '$s0', value: '71 (0x00000047)' }),
        expect.objectContaining({ name: '$t0', value: 'overwritten since the call' }),
      ]),
    );
    await client.setBreakpoints([7]);
    await client.move('continue');
    expect(await client.evaluate('$s0,d')).toBe('71');
  });
});

test.each([
  [{}, []],
  [{ supportsInvalidatedEvent: true }, ['invalidated']],
  [{ supportsMemoryEvent: true }, ['memory']],
])('a client that offers %j hears of an edit by %j', async (offered, events) => {
  const client = new Debugger('.data\nx: .word 1\n.text\nnop\nnop');
  await client.initialize(offered);
  await client.request('launch', { program: client.program, stopOnEntry: true });
  await client.move('configurationDone');
  const seen = eventsOf(client, 'invalidated', 'memory');
  await client.request('setExpression', { expression: 'x', value: '2' });
  await client.move('next');
  expect(seen).toEqual(events);
});

describe('memory', () => {
  test.each([
    ['0x0ffffffc', 0, { address: '0x0ffffffc', data: '', unreadableBytes: 4 }],
    ['0x110010000', 0, { address: '0x110010000', data: '', unreadableBytes: 8 }],
    ['0xffffffffffffffff', 1, { address: '0x10000000000000000', data: '', unreadableBytes: 8 }],
    ['0', -4, { address: '-4', data: '', unreadableBytes: 8 }],
  ])('at %s + %i is unreadable only as far as it is', async (memoryReference, offset, answer) => {
    const client = await Debugger.stoppedAt('nop', 1);
    expect(await client.request('readMemory', { memoryReference, offset, count: 8 })).toEqual(
      answer,
    );
  });

  test('is written in part only if that is allowed, and never through a wrapped address', async () => {
    const client = await Debugger.stoppedAt('nop', 1);
    const write = (memoryReference: string, allowPartial?: boolean) =>
      client.request('writeMemory', { memoryReference, allowPartial, data: 'AQIDBA==' });
    await expect(write('0x103ffffe')).rejects.toThrow();
    await expect(write('0x110010000')).rejects.toThrow();
    expect(await client.evaluate('half[0x103ffffe] + word[0x10010000],d')).toBe('0');
    expect(await write('0x103ffffe', true)).toEqual({ offset: 0, bytesWritten: 2 });
    expect(await client.evaluate('half[0x103ffffe],d')).toBe('513');
  });

  test.each(['0', '0xffff0003'])(
    'refuses a write at %s as a bad argument',
    async (memoryReference) => {
      const client = await Debugger.stoppedAt('nop', 1);
      const { body } = await client.response('writeMemory', { memoryReference, data: 'AQIDBAU=' });
      expect(body.error.id).toBe(1008);
    },
  );

  test('has no instructions above 32 bits', async () => {
    const client = await Debugger.stoppedAt('nop', 1);
    const far = '0x100400000';
    expect(
      await client.request('setInstructionBreakpoints', {
        breakpoints: [{ instructionReference: far }],
      }),
    ).toMatchObject({ breakpoints: [{ verified: false }] });
    expect(
      await client.request('disassemble', { memoryReference: far, instructionCount: 1 }),
    ).toMatchObject({ instructions: [{ presentationHint: 'invalid' }] });
  });
});

test('a client that names files by URI is understood and answered so', async () => {
  const client = new Debugger('', { 'a b/作业.asm': 'nop\nnop', 'a b/h.asm': '' });
  const uriOf = (name: string) => pathToFileURL(path.join(client.folder, name)).href;
  await client.initialize({ pathFormat: 'uri' });
  await client.request('launch', {
    cwd: uriOf('a b'),
    program: '作业.asm',
    handler: uriOf('a b/h.asm'),
  });
  await client.setBreakpoints([2], uriOf('a b/作业.asm'));
  await client.move('configurationDone');
  const [{ source }] = (await client.request('stackTrace')).stackFrames;
  expect(source).toEqual({ name: '作业.asm', path: uriOf('a b/作业.asm') });
  expect(await client.request('source', { source })).toMatchObject({ content: 'nop\nnop' });
});

test.skipIf(process.platform === 'win32').each(['util.asm', 'UTIL.asm', 'link.asm'])(
  'a breakpoint in %s stops an include of Util.asm, in that editor',
  async (name) => {
    const client = new Debugger('.include "Util.asm"', { 'util.asm': 'nop\nnop' });
    const file = path.join(client.folder, name);
    fs.symlinkSync('util.asm', path.join(client.folder, 'link.asm'));
    await client.initialize();
    await client.request('launch', { program: client.program });
    await client.setBreakpoints([2], file);
    await client.move('configurationDone');
    expect((await client.request('stackTrace')).stackFrames[0]).toMatchObject({
      line: 2,
      source: { path: file },
    });
  },
);

test('the debug console can send one key, and the end of the input', async () => {
  const client = new Debugger(`li $v0, 12\nsyscall\nmove $a0, $v0\n${PRINT_A0}
    li $a0, 0\nmove $a1, $sp\nli $a2, 4\nli $v0, 14\nsyscall\nmove $a0, $v0\n${PRINT_A0}`);
  const asked = client.next('output');
  await client.start();
  expect((await asked).output).toMatch(/:keys.*:eof/);
  await client.request('evaluate', { expression: ':keys A', context: 'repl' });
  await client.move('evaluate', { expression: ':eof', context: 'repl' });
  expect(client.output).toBe('650');
});

test("hilo.json's files widen nothing in the debugger either", async () => {
  const client = new Debugger('', {
    'work/a.asm': opening('../lib/notes.txt'),
    'work/hilo.json': '{"files": ["a.asm", "../lib/empty.asm"]}',
    ...{ 'lib/empty.asm': '', 'lib/notes.txt': '' },
  });
  await client.launch({ program: path.join(client.folder, 'work/a.asm') });
  expect(client.output).toBe('-1');
});
