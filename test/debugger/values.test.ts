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
  const { stackFrames } = await client.request('stackTrace');
  expect(stackFrames.map(({ name }) => name).join(' ')).toBe(
    'down($a0=0) down($a0=1) down($a0=2) main',
  );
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

test('only the Debug Console assigns', async () => {
  const client = await Debugger.stoppedAt(SOURCE, 18);
  const typed = async (expression: string, context = 'repl') =>
    (await client.request('evaluate', { expression, context })).result;
  const expected = {
    '$t0 = 5': '5',
    '$t0 == 4': '0 (0x00000000)',
    'array[2] = $t1 = $t0 <<= 1': '10',
    '4($sp)=-$t1': '-10',
    '$f0 = 1.5': '1.5',
    array: '[65, -2, 10]',
  };
  for (const [line, result] of Object.entries(expected))
    expect(await typed(line), line).toBe(result);
  for (const context of ['watch', 'hover'])
    await expect(typed('$t0 = 6', context)).rejects.toThrow('use the Debug Console');
  await expect(typed('$zero = 1')).rejects.toThrow('can be changed');
  await expect(typed('$t0 =')).rejects.toThrow('both sides');
  expect(await client.evaluate('$t0,d')).toBe('10');
});

test("HiLo's own client gets the registers in use first, and one number for each value", async () => {
  const client = new Debugger(`.data
s: .asciiz "hello"
.text
la $a0, s
li $s0, 65
li $t3, 1000
mtc1 $t3, $f0
cvt.d.w $f2, $f0
mult $t3, $s0
nop`);
  await client.launch({ __hilo: { terminal: true } }, [10]);
  const { scopes } = await client.request('scopes', { frameId: 1 });
  expect(scopes.map(({ name }) => name).join('; ')).toBe(
    'PC, HI and LO; CP0; Registers in use; Data; Stack frame; FPU; All registers',
  );
  const inUse = async (format?: string) => {
    await client.request('hilo/setFormat', { format });
    const rows = Object.entries(await client.variables('Registers in use'));
    return rows.map((row) => row.join('=')).join(' ');
  };
  expect(await inUse('hex')).toBe(
    '$t3=0x000003e8 $s0=0x00000041 $a0=0x10010000 <s> "hello" hi=0x00000000 lo=0x0000fde8 $f0=0x000003e8 $f2=1000',
  );
  expect(await inUse('character')).toBe(
    `$t3=1000 $s0='A' $a0=0x10010000 <s> "hello" hi='\\0' lo=65000 $f0=1000 $f2=1000`,
  );
  expect(await inUse('signed')).toContain('$s0=65 $a0=268500992 <s> "hello"');
  expect(await client.variables('Data')).toEqual({ s: '"hello"' });

  await inUse();
  await client.request('evaluate', { expression: '$f2 = $f2 / 3', context: 'repl' });
  await client.request('setExpression', { expression: '$f0', value: '7' });
  expect([await client.evaluate('$f0,x'), await client.evaluate('$f3')]).toEqual([
    '0x00000007',
    'half of the double in $f2',
  ]);
  expect((await client.request('hilo/inlineValues', { frameId: 1 })).lines[1]).toEqual({
    line: 7,
    text: 'cvt.d.w $f2, $f0',
    values: [
      { name: '$f2', value: String(1000 / 3) },
      { name: '$f0', value: '7' },
    ],
  });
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
