import { expect, test } from 'vitest';
import { Debugger } from '../support/debug-client';

const SOURCE = `.data
count:  .word 3
array:  .word 10, 20, 30, -40
text:   .asciiz "héllo\\n"
small:  .half -2
letter: .byte 'a'
ratio:  .float 0.1
wide:   .double 1.5, 2.5
        .align 2
buffer: .space 40000
.text
main:   la $a0, text
        li $t0, -7
        mult $t0, $t0
        sw $t0, -4($sp)
        teq $zero, $zero
.ktext 0x80000180
        nop`;

test('the scopes show registers, decoded CP0 and data by its declared type', async () => {
  const client = await Debugger.stoppedAt(SOURCE, 18);
  expect(await client.stack()).toEqual(['exception handler:18', 'main:16']);
  expect(await client.variables('Registers')).toMatchObject({
    $t0: '-7 (0xfffffff9)',
    $a0: '0x10010014 <text> "héllo\\n"',
    $sp: '0x7fffeffc <stack>',
  });
  expect(await client.variables('PC, HI and LO')).toEqual({
    pc: '0x80000180',
    hi: '0 (0x00000000)',
    lo: '49 (0x00000031)',
  });
  expect(await client.variables('CP0')).toMatchObject({
    EPC: '0x00400014 <main+20>',
    Status: '0x0000ff13',
  });
  expect(await client.variables('CP0', 'Cause')).toMatchObject({
    ExcCode: '13 (Tr: trap)',
    IP: '0b00000000',
    BD: '0',
  });
  expect(await client.variables('CP0', 'Status')).toMatchObject({
    IE: '1',
    EXL: '1',
    IM: '0b11111111',
  });
  expect(await client.variables('Data')).toMatchObject({
    count: '3',
    array: '[10, 20, 30, -40]',
    text: '"héllo\\n"',
    small: '-2',
    letter: "97 'a'",
    ratio: '0.1',
    wide: '[1.5, 2.5]',
  });
  expect(await client.variables('Data', 'wide')).toEqual({ '[0]': '1.5', '[1]': '2.5' });
});

test('a large array comes in pages', async () => {
  const client = await Debugger.stoppedAt(SOURCE, 18);
  const { variablesReference, indexedVariables } = await client.request('evaluate', {
    expression: 'buffer',
  });
  expect(indexedVariables).toBe(10_000);
  const { variables } = await client.request('variables', {
    variablesReference,
    filter: 'indexed',
    start: 9998,
    count: 5,
  });
  expect(variables.map(({ evaluateName }) => evaluateName)).toEqual([
    'buffer[9998]',
    'buffer[9999]',
  ]);
});

test('expressions', async () => {
  const client = await Debugger.stoppedAt(SOURCE, 18);
  const expected = {
    $8: '-7 (0xfffffff9)',
    $LO: '49 (0x00000031)',
    $epc: '0x00400014 <main+20>',
    count: '3',
    'array[3]': '-40',
    'array[count - 1] * 2': '60 (0x0000003c)',
    'text[0]': "104 'h'",
    'wide[1] / 2': '1.25',
    '&count': '0x10010000 <count>',
    main: '0x00400000 <main>',
    '*($sp - 4)': '-7',
    '-4($sp)': '-7',
    '$t0 < 0 && !$hi': '1 (0x00000001)',
  };
  for (const [expression, value] of Object.entries(expected))
    expect(await client.evaluate(expression), expression).toBe(value);
  await expect(client.evaluate('cuont')).rejects.toThrow('Did you mean `count`?');
  await expect(client.evaluate('*0')).rejects.toThrow('no memory at 0x00000000');
  await expect(client.evaluate('(1')).rejects.toThrow('never closed');
});

test('readMemory gives what can be read, and says how much cannot', async () => {
  const client = await Debugger.stoppedAt(SOURCE, 18);
  const { memoryReference } = await client.request('evaluate', { expression: 'array' });
  expect(await client.request('readMemory', { memoryReference, offset: 4, count: 4 })).toEqual({
    address: '0x10010008',
    data: Buffer.from([20, 0, 0, 0]).toString('base64'),
    unreadableBytes: 0,
  });
  expect(
    await client.request('readMemory', { memoryReference: '0x103ffffe', count: 8 }),
  ).toMatchObject({ unreadableBytes: 6 });
});

test('a float that is shown in hex is edited as its bits, and a double is watched whole', async () => {
  const client = new Debugger('nop\nadd.d $f2, $f2, $f2\nnop\nnop');
  await client.launch({ stopOnEntry: true });
  await client.request('hilo/setFormat', { expression: '$f3', format: 'hex' });
  await client.request('setExpression', { expression: '$f3', value: '0x3ff00000' });
  expect(await client.evaluate('$f2')).toBe('0 (as a double: 1)');
  const { variablesReference } = await client.request('evaluate', { expression: '$f2' });
  const { dataId } = await client.request('dataBreakpointInfo', {
    variablesReference,
    name: 'as a double, with $f3',
  });
  await client.request('setDataBreakpoints', { breakpoints: [{ dataId }] });
  expect(await client.move('continue')).toMatchObject({ reason: 'data breakpoint' });
});

test('a large integer is not taken for an address in the stack', async () => {
  const client = new Debugger('li $t0, 0x7fff0000\nnop');
  await client.launch({}, [2]);
  expect(await client.evaluate('$t0')).toBe('2147418112 (0x7fff0000)');
});

test("files are opened beside the project's first source, whichever is launched", async () => {
  const client = new Debugger('', {
    'hilo.json': '{"files": ["src/a.asm", "main.asm"]}',
    'src/a.asm':
      '.data\ns: .asciiz "a.asm"\n.text\nla $a0, s\nli $v0, 13\nsyscall\nmove $a0, $v0\nli $v0, 17\nsyscall',
  });
  expect(await client.launch({ checks: false })).toMatchObject({ exitCode: 3 });
});
