import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { Debugger } from '../support/debug-client';
import { readText } from '../support/files';

const SOURCE = `.data
total:  .word 0, 0
.text
main:   li $v0, 5
        syscall
        move $s0, $v0
loop:   move $a0, $s0
        jal add
        addi $s0, $s0, -1
        bgtz $s0, loop
        lw $a0, total
        li $v0, 1
        syscall
        li $v0, 10
        syscall
add:    lw $t0, total
        addu $t0, $t0, $a0
        sw $t0, total
        jr $ra`;

async function stoppedAt(line: number, input = '3\n') {
  const client = new Debugger(SOURCE);
  await client.launch({ stdin: input }, [line]);
  await client.setBreakpoints([]);
  return client;
}

async function watch(client: Debugger, name: string, accessType = 'write') {
  const { dataId } = await client.request('dataBreakpointInfo', { name });
  await client.request('setDataBreakpoints', { breakpoints: [{ dataId, accessType }] });
}

test('Step Back goes by line over calls, into them, or by instruction', async () => {
  const client = await stoppedAt(12);
  expect(await client.linesAfter('stepBack', 'stepBack', 'stepBack', 'stepBack')).toEqual([
    11, 10, 9, 8,
  ]);
  expect(await client.evaluate('total[0]')).toBe('5');
  expect(await client.linesAfter('next', 'hilo/stepBackInto', 'stepBack')).toEqual([9, 19, 18]);
  expect(await client.stack()).toEqual(['add:18', 'main:8']);
  await client.move('stepBack', { granularity: 'instruction' });
  await client.move('stepBack', { granularity: 'instruction' });
  expect([await client.stack(), await client.evaluate('$pc')]).toEqual([
    ['add:16', 'main:8'],
    expect.stringContaining('<add+4>'),
  ]);
});

test('Step Back takes a macro as one line, and stops at the start', async () => {
  const client = new Debugger('.macro two\nnop\nnop\n.end_macro\nmain: two\ntwo\nnop');
  await client.launch({}, [7]);
  expect(await client.linesAfter('stepBack', 'stepBack')).toEqual([6, 5]);
  expect(await client.move('stepBack')).toMatchObject({ reason: 'entry' });
});

test('Reverse Continue goes to each breakpoint, and running on neither asks nor prints again', async () => {
  const client = await stoppedAt(14);
  await client.setBreakpoints([17]);
  const seen = [];
  while ((await client.move('reverseContinue')).reason === 'breakpoint')
    seen.push(await client.evaluate('$a0'));
  expect(seen.map((text) => parseInt(text))).toEqual([1, 2, 3]);
  expect(await client.stack()).toEqual(['main:4']);
  await client.setBreakpoints([]);
  expect(await client.move('continue')).toMatchObject({ event: 'exited', exitCode: 0 });
  expect(client.output).toBe('6');
});

test('a watchpoint stops after the access going forwards, and before it going backwards', async () => {
  const client = await stoppedAt(7);
  await watch(client, 'total[0]');
  expect(await client.move('continue')).toMatchObject({ reason: 'data breakpoint' });
  await client.move('continue');
  expect([await client.stack(), await client.evaluate('total[0]')]).toEqual([
    ['add:19', 'main:8'],
    '5',
  ]);
  await client.move('reverseContinue');
  expect([await client.stack(), await client.evaluate('total[0]')]).toEqual([
    ['add:18', 'main:8'],
    '3',
  ]);
  await watch(client, '$s0');
  expect(await client.linesAfter('reverseContinue', 'continue', 'continue')).toEqual([9, 10, 10]);
});

test('Go to Last Write finds the instruction, even millions back', async () => {
  const client = await stoppedAt(11, '1000000\n');
  const lastWrite = async (expression: string) => {
    const { description } = await client.move('hilo/lastWrite', { expression });
    return [(await client.stack())[0], description];
  };
  expect(await lastWrite('total[1]')).toEqual(['main:11', 'No instruction has written it']);
  expect(await lastWrite('total')).toEqual(['add:18', 'About to write it']);
  expect(await lastWrite('$v0')).toEqual(['main:5', 'About to write it']);
  await expect(client.request('hilo/lastWrite', { expression: '1 + 1' })).rejects.toThrow(
    'not a register',
  );
});

test('an edit in the past discards the future, and is part of history itself', async () => {
  const client = await stoppedAt(14);
  await client.setBreakpoints([11]);
  await client.move('reverseContinue');
  expect(
    await client.request('setExpression', { expression: 'total[0]', value: '40 + 2' }),
  ).toEqual({ value: '42' });
  await client.setBreakpoints([]);
  await client.move('reverseContinue');
  expect(await client.evaluate('total[0]')).toBe('0');
  await client.move('continue');
  expect(client.output).toBe('642');
});

test('registers and memory can be edited', async () => {
  const client = await stoppedAt(13);
  const [{ variablesReference }] = (await client.request('scopes', { frameId: 1 })).scopes;
  expect(
    await client.request('setVariable', {
      variablesReference,
      name: '$a0',
      value: '-9 (0x00000006)',
    }),
  ).toEqual({ value: '-9 (0xfffffff7)' });
  await expect(
    client.request('setVariable', { variablesReference, name: '$zero', value: '1' }),
  ).rejects.toThrow('can be changed');
  await client.request('writeMemory', { memoryReference: '0x10010004', data: 'Bw==' });
  await expect(
    client.request('writeMemory', { memoryReference: '0', data: 'Bw==' }),
  ).rejects.toThrow('could not write');
  expect(await client.evaluate('total')).toBe('[6, 7]');
  await client.move('continue');
  expect(client.output).toBe('-9');
});

test('it goes back from a fault, and on from one that an edit has mended', async () => {
  const client = new Debugger('li $t0, 2\nnop\nlw $t1, ($t0)');
  await client.launch();
  expect(await client.linesAfter('stepBack')).toEqual([2]);
  expect(await client.move('continue')).toMatchObject({ reason: 'exception' });
  await client.request('setExpression', { expression: '$t0', value: '$sp' });
  expect(await client.move('continue')).toEqual({ event: 'exited', exitCode: 0 });
});

test('it goes back after the last instruction', async () => {
  const client = await stoppedAt(15);
  expect(await client.move('next')).toMatchObject({ reason: 'exit' });
  expect(await client.linesAfter('stepBack', 'stepBack')).toEqual([15, 14]);
  await client.request('setExceptionBreakpoints', { filters: ['exit'] });
  expect(await client.move('continue')).toMatchObject({ reason: 'exit' });
  expect(await client.move('continue')).toEqual({ event: 'exited', exitCode: 0 });
  expect(await client.linesAfter('stepBack')).toEqual([15]);
});

test('replay does not write a file again', async () => {
  const client = new Debugger(
    '.data\nf: .asciiz "f"\n.text\nla $a0, f\nli $a1, 1\nli $v0, 13\nsyscall\nmove $a0, $v0\nla $a1, f\nli $a2, 1\nli $v0, 15\nsyscall\nnop',
  );
  await client.launch({}, [13]);
  expect(readText(client.folder, 'f')).toBe('f');
  fs.writeFileSync(path.join(client.folder, 'f'), 'changed');
  await client.move('reverseContinue');
  await client.move('continue');
  expect([readText(client.folder, 'f'), await client.evaluate('$v0')]).toEqual([
    'changed',
    '1 (0x00000001)',
  ]);
});

test('instructions can be listed and stepped one at a time', async () => {
  const client = await stoppedAt(11);
  await client.move('next', { granularity: 'instruction' });
  const [{ instructionPointerReference: memoryReference }] = (await client.request('stackTrace'))
    .stackFrames;
  const { instructions } = await client.request('disassemble', {
    memoryReference,
    instructionOffset: -2,
    instructionCount: 3,
  });
  expect(instructions.map(({ instruction, line }) => `${line}: ${instruction}`)).toEqual([
    '10: bgtz $s0, loop',
    '11: lui $at, 0x1001',
    '11: lw $a0, 0($at)',
  ]);
});
