import { expect, test, vi } from 'vitest';
import { formatLocation } from '../../core/base/diagnostics/diagnostic';
import { textOf } from '../../core/base/source';
import { Engine } from '../../core/engine/engine';
import { reportFault } from '../../core/inspection/fault-report';
import { programOfImage } from '../../core/loaders/image-program';
import { Machine } from '../../core/machine/machine';
import { memoryHost } from '../support/core';

// Counts $t0 down from 3, and then overflows.
const WORDS = Int32Array.of(0x24080003, 0x2508ffff, 0x1500fffe, 0x3c097fff, 0x01294820);

function runImage(program) {
  const machine = new Machine(program, memoryHost().host);
  return { machine, stop: new Engine(machine).run(100) };
}

test.each(['mars', 'spim', 'system'])(
  'an image runs in %s without any text being made',
  (profile) => {
    const { program } = programOfImage('rom.hex', WORDS.subarray(0, 3), { profile, maxSteps: 3 });
    const disassembling = vi.spyOn(Object.getPrototypeOf(program.sourceMap), 'disassemble');
    expect(runImage(program).machine.register(8)).toBe(2);
    expect(disassembling).not.toHaveBeenCalled();
    disassembling.mockRestore();
  },
);

test('an image that is larger than maxMemory is rejected, as a source would be', () => {
  const codesFor = (length: number) =>
    programOfImage('rom.hex', new Int32Array(length), { maxMemory: 1 }).diagnostics.map(
      ({ code }) => code,
    );
  expect([codesFor(2 ** 18), codesFor(2 ** 18 + 1)]).toEqual([[], ['too-much-data']]);
});

test('a fault in an image is shown on its line of the disassembly', () => {
  const { program } = programOfImage('rom.hex', WORDS, {});
  const { machine, stop } = runImage(program);
  const { span } = reportFault(machine, program.sourceMap, stop.fault);
  expect([formatLocation(span), textOf(span)]).toEqual([
    'rom.hex (disassembled):7:9',
    'add $t1, $t1, $t1',
  ]);
  expect(program.sourceMap.stopPoints(span.source, 2)).toEqual({
    line: 3,
    points: [{ address: 0x400004, level: 0 }],
  });
});

test.each([
  [{ entry: 'L00400004', interrupts: ['2@pc=L00400004'] }, []],
  [{ entry: 'nowhere' }, ['no-entry']],
  [{ interrupts: ['2@pc=nowhere'] }, ['bad-option']],
  [{ allowedInstructions: ['addiu', 'bne', 'lui'] }, ['instruction-not-allowed']],
])('with %j an image gives %j', (options, codes) => {
  expect(programOfImage('rom.hex', WORDS, options).diagnostics.map(({ code }) => code)).toEqual(
    codes,
  );
});
