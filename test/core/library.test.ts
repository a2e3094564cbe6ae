import { describe, expect, test } from 'vitest';
import * as library from '../../core/library';
import { assemble, run } from '../../core/library';

const DOUBLER = `.data
total: .word 0
.text
main: li $v0, 5
syscall
add $a0, $v0, $v0
sw $a0, total
li $v0, 1
syscall`;

test('it exports only what it promises', () => {
  expect(Object.keys(library).sort()).toEqual(['assemble', 'run']);
});

describe('assemble', () => {
  test('gives labels and words', () => {
    const { program, diagnostics } = assemble(DOUBLER);
    expect(diagnostics).toEqual([]);
    expect(Object.fromEntries(program.labels)).toEqual({
      total: 0x10010000,
      main: 0x00400000,
    });
    expect(program.words('text').slice(0, 2)).toEqual(Uint32Array.of(0x24020005, 0xc));
  });

  test('gives mistakes as diagnostics', () => {
    expect(assemble([{ name: 'a.s', text: 'nop\n  j nowhere' }])).toMatchObject({
      program: undefined,
      diagnostics: [{ severity: 'error', file: 'a.s', line: 2, column: 5 }],
    });
  });

  test('links sources, and includes only what it is given', () => {
    const sources = [
      { name: 'a', text: '.include "n"\njal f\nli $v0, 17\nsyscall' },
      { name: 'b', text: '.include "n"\n.globl f\nf: li $a0, N\njr $ra' },
    ];
    expect(run(sources, { includes: { n: '.eqv N 6' } }).exitCode).toBe(6);
    expect(assemble('.include "package.json"').diagnostics[0].code).toBe('unreadable-file');
  });

  test('finds an include beside its includer, and links a handler', () => {
    const includes = {
      'lib/a.s': '.include "b.s"',
      'lib/b.s': 'break',
      'h.s': '.ktext 0x80000180\nli $a0, 4\nli $v0, 17\nsyscall',
    };
    expect(run('.include "./lib/a.s"', { includes, handler: 'h.s' }).exitCode).toBe(4);
  });

  test.each([
    [{ maxSeconds: 1 }, 'no clock'],
    [{ handler: 'h.s' }, 'must name one of'],
    [{ profil: 'mars' }, '"profil" is not an option. Did you mean "profile"?'],
    [{ maxSteps: 'many' }, '"maxSteps" must be'],
  ])('refuses %j', (options, message) => {
    expect(() => assemble('nop', options)).toThrow(message);
  });
});

describe('a machine', () => {
  test('steps, and can be inspected and changed', () => {
    const { program } = assemble(DOUBLER);
    const machine = program.start({ input: '4\n' });
    expect(machine.step(3)).toBe('paused');
    expect(machine).toMatchObject({ instructions: 3, place: { line: 7 }, exitCode: undefined });
    expect([machine.getRegister('$a0'), machine.getRegister('pc')]).toEqual([8, 0x0040000c]);
    machine.setRegister('$4', -2);
    machine.setRegister('$f1', 1.5);
    machine.writeMemory(0x10010004, Uint8Array.of(9));
    expect(machine.run()).toBe('exited');
    expect(machine).toMatchObject({ output: '-2', exitCode: 0, place: undefined });
    expect(machine.getRegister('$f1')).toBe(1.5);
    expect([...machine.readMemory(0x10010000, 5)]).toEqual([254, 255, 255, 255, 9]);
    expect(program.start().readMemory(0x10010000, 1)[0]).toBe(0);
  });

  test('stops at a fault or a limit, and stays there', () => {
    const faulted = run('nop\nlw $t0, ($zero)');
    expect(faulted).toMatchObject({ status: 'fault', fault: { place: { line: 2 } } });
    expect(faulted.step()).toBe('fault');
    expect(run('x: j x', { maxSteps: 50 })).toMatchObject({ status: 'limit', instructions: 50 });
  });

  test('refuses what does not exist', () => {
    const machine = assemble('nop').program.start();
    expect(() => machine.getRegister('$t10')).toThrow(RangeError);
    expect(() => machine.readMemory(0, 4)).toThrow(RangeError);
    expect(() => machine.writeMemory(0, Uint8Array.of(1))).toThrow(RangeError);
    expect(() => machine.step(-1)).toThrow(RangeError);
    expect(() => run('nop', { args: 'abc' })).toThrow('a list of strings');
    expect(() => run(Buffer.from('nop'))).toThrow('must be a string');
    expect(() => assemble('nop').program.words('.text')).toThrow(RangeError);
    expect(() => run('foo')).toThrow(/^main.asm:1:1: /);
  });
});
