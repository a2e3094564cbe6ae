import fs from 'node:fs';
import { expect, test } from 'vitest';
import { ENGLISH } from '../../core/base/localiser';
import { Debuggee } from '../../core/debug/debuggee';
import { viewRegisters } from '../../core/debug/registers/register-view';
import { Machine } from '../../core/machine/machine';
import { memoryHost, programOf } from '../support/core';

function finish(motion) {
  for (;;) {
    const { done, value } = motion.next();
    if (done) return value;
  }
}

function start(source: string, setup = {}) {
  const { host, output } = memoryHost(setup.input);
  const debuggee = new Debuggee(new Machine(programOf(source, setup), host));
  finish(debuggee.forwards.start(true));
  const look = (query = {}) =>
    viewRegisters(debuggee, { bank: 'cpu', isStill: true, l10n: ENGLISH, ...query });
  const cells = (query = {}) => look(query).rows.flat();
  return {
    debuggee,
    output,
    look,
    step: () => finish(debuggee.forwards.stepInto()),
    run: () => finish(debuggee.forwards.resume()),
    marked: (mark, query = {}) => cells(query).flatMap((cell) => (cell[mark] ? cell.name : [])),
    values: (query = {}) => Object.fromEntries(cells(query).map((cell) => [cell.name, cell.value])),
  };
}

test('each line marks what it reads, and lights the last write even if the value stays', () => {
  const { step, marked } = start(
    `.data\nx: .word 0\n.text
    li $t0, 0
    lw $t1, x
    sw $t1, x
    mult $t0, $t1
    movn $t2, $t1, $t0
    li $v0, 5
    syscall
    blt $v0, $t0, end
    end: nop`,
    { input: '4\n' },
  );
  const seen = Array.from({ length: 9 }, () => {
    const marks = `${marked('isLastWritten').join()} | ${marked('isRead').join()}`;
    step();
    return marks;
  });
  expect(seen).toEqual([
    ' | ',
    '$t0 | ',
    '$t1 | $t1',
    '$t1 | $t0,$t1',
    'hi,lo | $t0,$t1',
    'hi,lo | ',
    '$v0 | $v0',
    '$v0 | $v0,$t0',
    '$v0 | ',
  ]);
});

test('an instruction that traps into a handler is no write', () => {
  const { step, marked } = start(
    'li $t0, 0x7fffffff\nadd $t1, $t0, $t0\n.ktext 0x80000180\nnop\nnop',
  );
  step();
  step();
  expect(marked('isLastWritten')).toEqual(['$t0']);
});

test.for([
  ['factorial', { input: '5\n' }],
  ['handler', {}],
  ['echo', { input: 'ab' }],
])('looking at %s after every step changes nothing', ([name, setup]) => {
  const source = fs.readFileSync(`examples/${name}.asm`, 'utf8');
  const [watched, plain] = [start(source, setup), start(source, setup)];
  const state = ({ debuggee: { machine }, output }) => [machine.snapshot(), output()];
  for (let steps = 0; steps < 40 && plain.debuggee.machine.exitCode === undefined; steps++) {
    plain.step();
    watched.step();
    watched.look();
    expect(state(watched)).toEqual(state(plain));
  }
});

test.for(['li $t3, 1', 'li $t3, 1\nli $v0, 10\nsyscall'])('%j stays finished', (source) => {
  const { run, marked, debuggee } = start(source);
  run();
  expect(marked('isLastWritten')).toEqual([source.includes('$v0') ? '$v0' : '$t3']);
  expect(debuggee.machine.exitCode).toBe(0);
  expect(marked('isRead')).toEqual([]);
});

test('the switch chooses the format, and only used registers stand out', () => {
  const { run, values, marked } = start(
    '.data\ns: .asciiz "abc"\n.text\nli $t0, 65\nli $t1, -300\nla $a0, s',
  );
  run();
  const some = (format) => {
    const all = values({ format });
    return [all.$t0, all.$t1, all.$a0, all.$gp];
  };
  expect(some(undefined)).toEqual(['65', '-300', '0x10010000', '0x10008000']);
  expect(some('signed')).toEqual(['65', '-300', '268500992', '268468224']);
  expect(some('hex')).toEqual(['0x00000041', '0xfffffed4', '0x10010000', '0x10008000']);
  expect(some('character').slice(0, 2)).toEqual(["'A'", '-300']);
  expect(marked('isUsed')).toEqual(expect.arrayContaining(['$t0', '$a0', 'pc']));
  for (const name of ['$zero', '$at', '$t2']) expect(marked('isUsed')).not.toContain(name);
});

test('a detail has the fields of IEEE 754', () => {
  const { run, look, values } = start(
    '.data\nx: .float -6.5\n.text\nl.s $f0, x\ncvt.d.s $f2, $f0\nadd.d $f2, $f2, $f2',
  );
  run();
  const detail = (selected) => {
    const { bits, readings } = look({ bank: 'fpu', selected }).detail;
    return [...bits.map(({ digits }) => digits), ...readings.map(({ value }) => value)];
  };
  expect(detail('$f0')).toEqual([
    ...['1', '10000001', '101'.padEnd(23, '0')],
    ...['-6.5', '0xc0d00000', '129 − 127 = 2', '1.625'],
  ]);
  expect(detail('$f2')).toEqual([
    ...['1', '10000000010', '101'.padEnd(52, '0')],
    ...['-13', '0xc02a000000000000', '1026 − 1023 = 3', '1.625'],
  ]);
  expect(values({ bank: 'fpu' })).not.toHaveProperty('$f3');
});

test('looking at a fault leaves what the fault wrote to CP0', () => {
  const { run, marked, values } = start('li $t0, 5\nli $t1, 6\nlw $t2, 1($t0)');
  run();
  expect(marked('isLastWritten')).toEqual(['$t1']);
  expect(values({ bank: 'cp0', format: 'hex' })).toMatchObject({
    BadVAddr: '0x00000006',
    EPC: '0x00400008',
  });
});

test('a pointer that a loop leaves just past the last array is still an address', () => {
  const { run, look, values } = start(
    '.data\nlast: .word 1, 2, 3\n.text\nla $t0, last + 12\nla $t1, last + 16',
  );
  run();
  expect(values()).toMatchObject({ $t0: '0x1001000c', $t1: String(0x10010010) });
  expect(look({ selected: '$t0' }).detail.readings).toContainEqual({
    name: 'Points at',
    value: '<last+12>',
  });
});
