import path from 'node:path';
import { expect, test } from 'vitest';
import { Debugger } from '../support/debug-client';

const LOOP = `.data
total:  .word 0
.text
main:   li $s0, 0
loop:   addi $s0, $s0, 1
        jal add
        blt $s0, 10, loop
        li $v0, 10
        syscall
add:    lw $t0, total
        add $t0, $t0, $s0
        sw $t0, total
        jr $ra`;

async function atEntry(source = LOOP, attributes = {}) {
  const client = new Debugger(source);
  await client.launch({ stopOnEntry: true, ...attributes });
  return client;
}

async function counters(client: Debugger, ...motions: string[]) {
  const seen = [];
  for (const motion of motions)
    seen.push(
      (await client.move(motion)).event === 'exited' ? 'end' : await client.evaluate('$s0,d'),
    );
  return seen;
}

test('a condition holds in both directions', async () => {
  const client = await atEntry();
  const [{ id }] = await client.setBreakpoints([
    { line: 6, condition: '$s0 % 4 == 0 && total > 0' },
  ]);
  expect(await client.move('continue')).toMatchObject({
    reason: 'breakpoint',
    hitBreakpointIds: [id],
  });
  expect(await counters(client, 'continue', 'reverseContinue', 'continue', 'continue')).toEqual([
    '8',
    '4',
    '8',
    'end',
  ]);
});

test('going back counts no hit twice, and another breakpoint does not reset the count', async () => {
  const client = await atEntry();
  const everyThird = { line: 6, hitCondition: '% 3' };
  await client.setBreakpoints([everyThird]);
  expect(await counters(client, 'continue', 'continue', 'reverseContinue')).toEqual([
    '3',
    '6',
    '3',
  ]);
  await client.move('next');
  await client.setBreakpoints([everyThird, 8]);
  expect(await counters(client, 'continue', 'continue')).toEqual(['6', '9']);
});

test('a log point prints and goes on', async () => {
  const client = new Debugger(LOOP);
  const halt = await client.launch({}, [
    { line: 7, hitCondition: '>= 9', logMessage: '{$s0}: {total} {nope}' },
  ]);
  expect(halt.event).toBe('exited');
  expect(client.log).toMatch(/^9: 45 <`nope` is not.*\n10: 55 </);
});

test('a breakpoint that a step comes to still logs and counts', async () => {
  const client = await atEntry();
  await client.setBreakpoints([
    { line: 5, logMessage: '{$s0,d} {$s0}' },
    { line: 6, hitCondition: '2' },
  ]);
  await client.request('hilo/setFormat', { format: 'hex' });
  expect(await counters(client, 'next', 'next', 'next', 'continue')).toEqual(['0', '1', '1', '2']);
  expect(client.log).toBe('0 0x00000000\n1 0x00000001\n');
});

test('a rule that cannot work is refused, and one that fails stops', async () => {
  const client = await atEntry();
  const answers = await client.setBreakpoints([
    { line: 5, condition: '0 && totl' },
    { line: 6, hitCondition: 'often' },
    { line: 7, condition: '*$s0' },
  ]);
  expect(answers).toMatchObject([
    { verified: false, message: expect.stringContaining('`total`') },
    { verified: false },
    { verified: true },
  ]);
  expect(await client.linesAfter('continue')).toEqual([7]);
  expect(client.log).toContain('There is no memory at 0x00000001');
});

test('function, instruction and conditional data breakpoints', async () => {
  const client = await atEntry();
  const set = async (kind: string, ...breakpoints: object[]) =>
    (await client.request(`set${kind}Breakpoints`, { breakpoints })).breakpoints;
  expect(await set('Function', { name: 'add' }, { name: 'total' })).toMatchObject([
    { verified: true, line: 10 },
    { verified: false },
  ]);
  expect(await client.linesAfter('continue')).toEqual([10]);
  await set('Function');
  await set('Instruction', { instructionReference: '0x00400000', offset: 8 });
  expect(await client.linesAfter('continue')).toEqual([6]);
  await set('Instruction');
  await client.move('next', { granularity: 'instruction' });
  expect(await client.stack()).toEqual(['main:7']);
  await set('Data', {
    ...(await client.request('dataBreakpointInfo', { name: 'total' })),
    condition: 'total > 20',
  });
  expect(await counters(client, 'continue')).toEqual(['6']);
});

test('jumping to a line runs nothing on the way', async () => {
  const client = await atEntry();
  const { targets } = await client.request('gotoTargets', {
    source: { path: client.program },
    line: 8,
  });
  expect(await client.move('goto', { targetId: targets[0].id })).toMatchObject({ reason: 'goto' });
  expect([await client.stack(), await client.evaluate('total')]).toEqual([['main:8'], '0']);
});

test('a warning is given once, and stops before its instruction if the filter is on', async () => {
  const source = 'li $t1, 3\nx: addi $t0, $t0, 1\nblt $t0, $t1, x\nnot $t5, $t5';
  const client = await atEntry(source);
  await client.request('setExceptionBreakpoints', { filters: ['checks'] });
  expect(await client.move('continue')).toMatchObject({ reason: 'exception' });
  expect([await client.stack(), await client.evaluate('$t0,d')]).toEqual([['0x00400000:2'], '0']);
  expect(await client.request('exceptionInfo')).toMatchObject({ exceptionId: 'unset-value' });
  await client.request('setExceptionBreakpoints', { filters: [] });
  await client.move('reverseContinue');
  expect(await client.move('continue')).toMatchObject({ event: 'exited' });
  expect(client.log.match(/:\d:\d: warning/g)).toEqual([':2:4: warning', ':4:1: warning']);

  const unchecked = new Debugger(source);
  await unchecked.launch({ checks: false });
  expect(unchecked.log).not.toContain('warning');
});

test('a handled exception can stop in its handler, which is a frame', async () => {
  const client = await atEntry('main: teq $zero, $zero\n.ktext 0x80000180\nli $v0, 10\nsyscall');
  await client.request('setExceptionBreakpoints', { filters: ['handled'] });
  expect(await client.move('continue')).toMatchObject({
    reason: 'exception',
    text: expect.stringContaining('(Tr)'),
  });
  expect(await client.stack()).toEqual(['exception handler:3', 'main:1']);
});

test('a speed limit holds, and can be lifted during the run', async () => {
  const client = new Debugger('li $t0, 0\nx: addi $t0, $t0, 1\nblt $t0, 1000000, x');
  const start = performance.now();
  await client.start({ speed: 300 });
  await expect.poll(async () => Number(await client.evaluate('$t0,d'))).toBeGreaterThan(5);
  expect(3 * (Number(await client.evaluate('$t0,d')) - 1)).toBeLessThan(
    0.3 * (performance.now() - start),
  );
  expect(await client.move('hilo/setSpeed')).toMatchObject({ event: 'exited' });
});

test('Windows paths match whatever their case and slashes', async () => {
  const client = new Debugger('');
  await client.initialize();
  await client.request('launch', {
    program: 'C:\\Work\\Main.asm',
    __hilo: { unsaved: { 'c:/work/main.asm': 'nop\nnop' } },
  });
  expect(await client.setBreakpoints([2], 'c:\\work/MAIN.asm')).toMatchObject([{ verified: true }]);
  expect(await client.move('configurationDone')).toMatchObject({ reason: 'breakpoint' });
});

test('an image with no source is debugged by address', async () => {
  const client = new Debugger('', { 'code.hex': '24080005\n25080001\n25080001\n' });
  await client.launch({ program: path.join(client.folder, 'code.hex'), stopOnEntry: true });
  await client.request('setInstructionBreakpoints', {
    breakpoints: [{ instructionReference: '0x00400008' }],
  });
  await client.move('next');
  expect(await client.evaluate('$t0,d')).toBe('5');
  await client.move('continue');
  expect((await client.request('stackTrace')).stackFrames).toMatchObject([
    { instructionPointerReference: '0x00400008' },
  ]);
  const { instructions } = await client.request('disassemble', {
    memoryReference: '0x00400008',
    instructionCount: 1,
  });
  expect(instructions).toMatchObject([{ instruction: 'addiu $t0, $t0, 1' }]);
});

test('a slow run tells a terminal where it is', async () => {
  const client = new Debugger('nop\nnop\nnop');
  const lines = [];
  client.on('hilo/position', ({ body }) => lines.push(body.line));
  await client.launch({ speed: 20, __hilo: { terminal: true } });
  expect(lines.slice(0, 3)).toEqual([0, 1, 2]);
  expect(lines.at(-1)).toBeUndefined();
});
