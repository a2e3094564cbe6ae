import fs from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { run } from '../support/core';
import {
  anyStatement,
  FLOAT_REGISTERS,
  randomSetup,
  randomStatement,
  REGISTERS,
  SCRATCH_SIZE,
  SUITABLE,
} from '../support/random-programs';
import { ENDIANS, gnu, runInQemu, runtime } from './tools';

/** The condition codes, the rounding mode, and the overflow and division flags and causes. */
const COMPARED_FCSR = 0xfe80c033;

const SAVES = [
  ...[...REGISTERS, '$ra'].map((register) => `sw ${register}`),
  ...Array.from({ length: FLOAT_REGISTERS }, (_, number) => `swc1 $f${number}`),
  'mfhi $t0\nsw $t0',
  'mflo $t0\nsw $t0',
  `cfc1 $t0, $31\nli $t1, ${COMPARED_FCSR}\nand $t0, $t0, $t1\nsw $t0`,
];
const STATE_SIZE = SCRATCH_SIZE + 4 * SAVES.length;
const EMIT_STATE = `${SAVES.map((save, index) => `${save}, ${SCRATCH_SIZE + 4 * index}($s0)`).join('\n')}
  move $a0, $s0\njal emit\nli $a1, ${STATE_SIZE}`;

describe.each(ENDIANS)('%s-endian', (endian) => {
  /** Runs the cases one after another in both, and compares the state that each leaves. */
  function compare(cases: string[]) {
    const source = `.set noreorder\n.data\n.align 3\nscratch: .space ${STATE_SIZE}\n.text\n.globl main\nmain: move $s7, $ra
      ${cases.map((code) => `${code}\n${EMIT_STATE}`).join('\n')}\njr $s7\nnop\n`;
    const expected = runInQemu(source, endian);
    const { bytes, fault } = run([source, runtime('hilo')], {
      profile: 'gnu',
      endian,
      engine: 'interpreter',
    });
    expect(fault).toBeUndefined();
    expect(expected).toHaveLength(cases.length * STATE_SIZE);
    for (const [index, code] of cases.entries()) {
      const state = (all: Buffer) =>
        all.toString('hex', index * STATE_SIZE, (index + 1) * STATE_SIZE).match(/.{8}/g);
      expect(state(bytes), code).toEqual(state(expected));
    }
  }

  test('each instruction alone does what it does in QEMU', () => {
    const cases = SUITABLE.flatMap((instruction, index) =>
      fc.sample(fc.tuple(randomSetup, randomStatement(instruction)), {
        numRuns: 30,
        seed: (fc.readConfigureGlobal().seed ?? 0) + 1000 * index,
      }),
    );
    compare(cases.map((parts) => parts.join('\n')));
  });

  test('random sequences do what they do in QEMU', () => {
    const sequence = fc.tuple(
      randomSetup,
      fc.array(anyStatement, { minLength: 25, maxLength: 25 }),
    );
    compare(fc.sample(sequence, 1000).map((parts) => parts.flat().join('\n')));
  });

  const programs = fs.readdirSync('test/peers/c').filter((name) => name.endsWith('.c'));

  test.each(
    programs.flatMap((name) => ['-O0', '-O1', '-O2', '-O2 -g'].map((flags) => [name, flags])),
  )('%s compiled with %s prints what it does in QEMU', (name, flags) => {
    const common = ['-S', '-mno-abicalls', '-fno-pic', '-fno-math-errno', '-o', '-'];
    const source = gnu('test/peers/c', 'gcc', endian, ...common, ...flags.split(' '), name);
    const expected = runInQemu(source.replace(/\.module\s+fp=xx/, ''), endian).toString('latin1');
    const { bytes, exitCode, machine } = run([source, runtime('hilo')], {
      endian,
      engine: 'eager',
    });
    expect(expected.length).toBeGreaterThan(100);
    expect([bytes.toString('latin1'), exitCode, machine.program.options.behavesAs]).toEqual([
      expected,
      0,
      'gnu',
    ]);
  });
});
