import { expect, test } from 'vitest';
import { Debugger } from '../support/debug-client';

const SOURCE = `.data
text:   .asciiz "hello"
array:  .word 65, -2, 3
.text
main:   li $a0, 2
        li $s0, 77
        jal down
        li $v0, 10
        syscall
down:   addi $sp, $sp, -12
        sw $ra, 8($sp)
        sw $s0, 4($sp)
        move $s0, $a0
        beqz $a0, tail
        addi $a0, $a0, -1
        jal down
tail:   j last
last:   sw $s0, array
        lw $t0, ($zero)`;

test('a frame has its arguments and its slots, even after a tail call', async () => {
  const client = await Debugger.stoppedAt(SOURCE, 18);
  expect(await client.stack()).toEqual(['down:18', 'down:16', 'down:16', 'main:7']);
  const [scope] = (await client.request('scopes', { frameId: 3 })).scopes;
  const { variables } = await client.request('variables', scope);
  expect(variables.map(({ name, value }) => `${name} = ${value}`).toSpliced(1, 3)).toEqual([
    '$a0 on entry = 2 (0x00000002)',
    '0($sp) = 0',
    '4($sp) saved $s0 = 77',
    '8($sp) saved $ra = 0x0040000c <main+12>',
  ]);
  await client.request('setVariable', { ...scope, name: '4($sp) saved $s0', value: '5' });
  expect(await client.evaluate('28($sp)')).toBe('5');
  await client.move('continue');
  expect((await client.request('exceptionInfo')).details.stackTrace).toContain(
    'in down at main.asm:16:9, repeated 1 more time',
  );
});

test('typed reads, ranges and formats', async () => {
  const client = await Debugger.stoppedAt(SOURCE, 18);
  const expected = {
    'byte[text + 1]': "101 'e'",
    'half[array + 4]': '-2',
    'string[text + 2]': '"llo"',
    'array[1]@2': '[-2, 3]',
    'byte[text]@3,c': "['h', 'e', 'l']",
    '$sp + 4@1,x': '[0x00000001]',
    'array[0],c': "'A'",
    'array[1],u': '4294967294',
    'byte[array],b': '0b01000001',
    '0x3fc00000,f': '1.5',
  };
  for (const [expression, value] of Object.entries(expected))
    expect(await client.evaluate(expression), expression).toBe(value);
  await expect(client.evaluate('$sp@-1')).rejects.toThrow('from 1 to');
  expect(
    (await client.request('evaluate', { expression: 'array[0]', format: { hex: true } })).result,
  ).toBe('0x00000041');
  expect(
    (await client.request('completions', { text: '1 + arr', column: 8 })).targets,
  ).toMatchObject([{ label: 'array', length: 3 }]);

  await client.request('hilo/setFormat', { format: 'hex' });
  await client.request('hilo/setFormat', { expression: '$sp', format: 'signed' });
  expect(await client.variables('Registers')).toMatchObject({
    $a0: '0x00000000',
    $sp: '2147479512',
  });
  expect(await client.variables('Data', 'array')).toMatchObject({ '[1]': '0xfffffffe' });
});

test('the FPU shows floats, doubles and FCSR, and each can be edited', async () => {
  const client = await Debugger.stoppedAt(SOURCE, 18);
  await client.request('setExpression', { expression: '$fcsr', value: '0x00800015' });
  expect(await client.variables('FPU', 'FCSR')).toMatchObject({
    Rounding: '1 (zero)',
    Flags: '5 (inexact, overflow)',
    FCC0: '1',
  });
  const { variablesReference } = await client.request('evaluate', { expression: '$f2' });
  await client.request('setVariable', {
    variablesReference,
    name: 'as a double, with $f3',
    value: '2.5',
  });
  expect([await client.evaluate('$f2'), await client.evaluate('$f3,x')]).toEqual([
    '0 (as a double: 2.5)',
    '0x40040000',
  ]);
});

test('memory rows mark labels, frames, changes and watchpoints', async () => {
  const client = await Debugger.stoppedAt(SOURCE, 18);
  const row = async (address: number, type = 'word') =>
    (
      await client.request('hilo/memory', {
        firstRow: Math.floor(address / 16),
        count: 1,
        type,
        isDecimal: false,
      })
    ).rows[0];
  const data = await row(0x10010000);
  expect([data.text, data.cells[2]]).toMatchObject([
    'hello···A·······',
    { text: '00000041', notes: ['array:'], isChanged: false },
  ]);
  expect(await row(0x7fffefd8)).toMatchObject({
    frame: 3,
    cells: [{}, {}, { notes: ['$sp →', '[down]'] }, { notes: ['$s0'] }],
  });
  expect((await row(0)).cells[0].text).toBeUndefined();
  expect((await row(2 ** 32 - 1, 'byte')).cells).toHaveLength(16);

  await client.request('hilo/toggleWatchpoint', { expression: 'word[0x10010008]' });
  expect(await client.move('continue')).toMatchObject({ reason: 'data breakpoint' });
  expect((await row(0x10010000)).cells[2]).toMatchObject({
    text: '00000000',
    isChanged: true,
    isWatched: true,
  });
  await client.move('stepBack');
  expect((await row(0x10010000)).cells[2]).toMatchObject({ text: '00000041', isChanged: true });
});
