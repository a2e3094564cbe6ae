import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { Debugger } from '../support/debug-client';
import { readText } from '../support/files';

const FACTORIAL = readText('examples/factorial.asm');
const lineOf = (text: string) => FACTORIAL.split('\n').findIndex((line) => line.includes(text)) + 1;
const TERMINAL = { __hilo: { terminal: true } };

describe('launching', () => {
  test('a program runs to its end, with its output in events', async () => {
    const client = new Debugger(FACTORIAL);
    const terminated = client.next('terminated');
    expect(await client.launch({ stdin: '5\n' })).toEqual({ event: 'exited', exitCode: 0 });
    await terminated;
    expect(client.output).toBe('n (0 to 12): n! = 120');
    const exited = once(client.child, 'exit');
    await client.request('disconnect');
    expect(await exited).toEqual([0, null]);
  });

  test('breakpoints and configuration may come before the launch', async () => {
    const client = new Debugger('nop\n\nnop');
    await client.initialize();
    expect(await client.setBreakpoints([2])).toMatchObject([{ verified: false }]);
    await client.request('configurationDone');
    const changed = client.next('breakpoint');
    expect(await client.move('launch', { program: client.program })).toMatchObject({
      reason: 'breakpoint',
    });
    expect(await changed).toMatchObject({ breakpoint: { verified: true, line: 3 } });
  });

  test('without debugging, breakpoints do nothing and a fault ends the run', async () => {
    expect(await new Debugger('nop\nbreak').launch({ noDebug: true }, [1])).toEqual({
      event: 'exited',
      exitCode: 70,
    });
  });

  test('files, arguments and options are attributes', async () => {
    const client = new Debugger('j f', {
      'b.asm': '.globl f\nf: lw $a0, ($a1)\nli $v0, 4\nsyscall',
    });
    await client.launch({
      files: [path.join(client.folder, 'b.asm')],
      args: ['hi'],
      memory: 'compact-text',
    });
    expect(client.output).toBe('hi');
  });

  test('unsaved text wins, and a file in another encoding is read from disk', async () => {
    const client = new Debugger('foo', {
      'gbk.inc': Buffer.from('.data\ns: .asciiz "\xc4\xe3\xba\xc3"', 'latin1'),
    });
    const unsaved = { [client.program]: 'la $a0, s\nli $v0, 4\nsyscall\n.include "gbk.inc"' };
    await client.launch({ __hilo: { unsaved } });
    expect(client.output).toBe('你好');
  });

  test.each([
    [{}, 'main.asm:2:1: error: `foo` is not'],
    [{ program: 'gone.asm' }, 'no such file'],
    [{ program: undefined }, 'Set "program"'],
    [{ profile: 'arm' }, '"profile" must be one of'],
    [{ args: 'one' }, '"args" must be a list'],
  ])('%j is refused', async (attributes, wording) => {
    await expect(new Debugger('nop\nfoo').launch(attributes)).rejects.toThrow(wording);
  });

  test('a request that comes too early or is unknown fails alone', async () => {
    const client = new Debugger('nop');
    await expect(client.request('next')).rejects.toThrow('No program');
    await expect(client.request('toString')).rejects.toThrow('no request');
    expect(await client.launch()).toMatchObject({ event: 'exited' });
  });
});

describe('breakpoints', () => {
  test('move to the next instruction, and stop on the first one too', async () => {
    const client = new Debugger('# start\nmain:\nli $t0, 1\n# end');
    expect(await client.launch({}, [1])).toMatchObject({ reason: 'breakpoint' });
    expect(await client.setBreakpoints([2, 4])).toMatchObject([
      { verified: true, line: 3 },
      { verified: false },
    ]);
  });

  test('can be set and cleared during a run', async () => {
    const client = new Debugger('x: addiu $t0, $t0, 1\nj x');
    await client.start();
    const stopped = client.next('stopped');
    await client.setBreakpoints([2]);
    expect(await stopped).toMatchObject({ reason: 'breakpoint' });
    await client.setBreakpoints([]);
    await client.request('continue');
    expect(await client.move('pause')).toMatchObject({ reason: 'pause' });
  });
});

describe('stepping', () => {
  test('goes over, into and out of recursive calls', async () => {
    const client = new Debugger(FACTORIAL);
    const [outer, inner] = [lineOf('jal     factorial'), lineOf('addiu   $a0') + 1];
    await client.launch({ stdin: '3\n' }, [inner]);
    await client.setBreakpoints([]);
    await client.move('stepIn');
    expect(await client.stack()).toEqual([
      `factorial:${lineOf('factorial:') + 1}`,
      `factorial:${inner}`,
      `main:${outer}`,
    ]);
    expect((await client.linesAfter(...Array<string>(7).fill('next'))).slice(-2)).toEqual([
      inner,
      inner + 1,
    ]);
    expect(await client.stack()).toHaveLength(3);
    expect(await client.linesAfter('stepOut', 'stepOut')).toEqual([inner + 1, outer + 1]);
    expect(await client.evaluate('$v0')).toBe('6 (0x00000006)');
  });

  test('takes a pseudo-instruction as one step, and skips the start-up stub', async () => {
    const client = new Debugger('main: li $t0, 0x12345\nx: addi $t0, 1\nj x');
    expect(await client.launch({ stopOnEntry: true })).toMatchObject({ reason: 'entry' });
    expect(await client.stack()).toEqual(['main:1']);
    expect(await client.linesAfter('next', 'next', 'next')).toEqual([2, 3, 2]);
  });

  test('treats a macro like a call', async () => {
    const client = new Debugger('.macro two\nnop\nnop\n.end_macro\nmain: two\ntwo\ntwo\nnop');
    await client.launch({}, [5]);
    expect(await client.linesAfter('next', 'stepIn', 'next')).toEqual([6, 2, 3]);
    expect(await client.stack()).toEqual(['two (macro):3', 'main:6']);
    expect(await client.linesAfter('stepOut', 'next')).toEqual([7, 8]);
  });

  test('goes over a call and its delay slot', async () => {
    const client = new Debugger('.set noreorder\nmain: jal f\nnop\nbreak\nf: jr $ra\nnop');
    await client.launch({ stopOnEntry: true });
    expect(await client.linesAfter('next')).toEqual([4]);
  });

  test('stops at a breakpoint inside a call that it is going over', async () => {
    const client = new Debugger('main: jal f\nbreak\nf: jr $ra');
    await client.launch({ stopOnEntry: true }, [3]);
    expect(await client.move('next')).toMatchObject({ reason: 'breakpoint' });
  });
});

test('an endless loop that prints can be paused and stopped', async () => {
  const client = new Debugger(
    `.data\ns: .asciiz "${'x'.repeat(1000)}"\n.text\nla $a0, s\nli $v0, 4\nx: syscall\nj x`,
  );
  await client.start();
  await client.next('output');
  expect(await client.move('pause')).toMatchObject({ reason: 'pause' });
  await client.request('continue');
  const terminated = client.next('terminated');
  await client.request('terminate');
  await terminated;
});

test('a restart reads the file again, and keeps the breakpoints', async () => {
  const client = new Debugger('li $t0, 1\nnop');
  await client.launch({}, [2]);
  fs.writeFileSync(client.program, 'li $t0, 2\nnop');
  expect(await client.move('restart')).toMatchObject({ reason: 'breakpoint' });
  expect(await client.evaluate('$t0')).toBe('2 (0x00000002)');
});

test('a fault stops on its line with the state intact, and going on ends the run', async () => {
  const client = new Debugger('li $t0, 0x7fffffff\naddi $t0, $t0, 1\nnop');
  expect(await client.launch()).toMatchObject({
    reason: 'exception',
    text: expect.stringContaining('2147483647 + 1'),
  });
  expect(await client.stack()).toEqual(['0x00400000:2']);
  expect(await client.evaluate('$t0')).toBe('2147483647 (0x7fffffff)');
  expect(await client.request('exceptionInfo')).toMatchObject({ exceptionId: 'overflow' });
  expect(await client.move('continue')).toEqual({ event: 'exited', exitCode: 70 });
});

describe('input', () => {
  test('a terminal gets the prompt before it is asked for a line', async () => {
    const client = new Debugger(FACTORIAL);
    const events = [];
    for (const name of ['hilo/output', 'hilo/inputWanted'])
      client.on(name, ({ body }) => events.push(body));
    const wanted = client.next('hilo/inputWanted');
    await client.start(TERMINAL);
    await wanted;
    await client.move('hilo/input', { text: '3\n' });
    expect(events).toEqual([{ text: 'n (0 to 12): ' }, { unit: 'line' }, { text: 'n! = 6' }]);
  });

  test('without one, it is typed in the debug console, also after a pause', async () => {
    const client = new Debugger(FACTORIAL);
    await client.start();
    await expect.poll(() => client.output).toBe('n (0 to 12): ');
    await client.move('pause');
    await client.request('continue');
    await client.move('evaluate', { expression: '4', context: 'repl' });
    expect(client.output).toBe('n (0 to 12): n! = 24');
  });

  test("a dialog is the client's to show", async () => {
    const client = new Debugger(
      '.data\ns: .asciiz "Age?"\n.text\nla $a0, s\nli $v0, 51\nsyscall\nli $v0, 17\nsyscall',
    );
    const shown = client.next('hilo/dialog');
    await client.start(TERMINAL);
    expect(await shown).toMatchObject({ kind: 'input', message: 'Age?' });
    expect(await client.move('hilo/dialogAnswer', { answer: '42' })).toMatchObject({
      exitCode: 42,
    });
  });

  test('an answer is dropped once the program has left its dialog', async () => {
    const client = new Debugger(
      '.data\ns: .asciiz "?"\n.text\nla $a0, s\nli $v0, 51\nsyscall\nli $v0, 17\nsyscall',
    );
    await Promise.all([client.next('hilo/dialog'), client.start(TERMINAL)]);
    await client.move('pause');
    await client.request('hilo/dialogAnswer', { answer: '1' });
    await client.move('stepBack');
    await Promise.all([client.next('hilo/dialog'), client.request('continue')]);
    expect(await client.move('hilo/dialogAnswer', { answer: '2' })).toMatchObject({ exitCode: 2 });
  });
});
