/** What MARS 4.5 and SPIM 8.0 produced for the inputs in test/reference. */
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { writeImage } from '../../core/loaders/images';
import { build, programOf, run, words } from '../support/core';
import { readText } from '../support/files';

const reference = (...parts: string[]) => readText('test/reference', ...parts);

describe.each(['mars', 'auto'] as const)('in the %s profile', (profile) => {
  test("every statement has MARS's words", () => {
    const rows = reference('mars-encodings.tsv')
      .trim()
      .split('\n')
      .map((row) => row.split('\t'));
    const data = '.data\n.space 16\nlow: .space 32768\nhigh: .word 0\n.text\n';
    const actual = rows.map(([statement]) => {
      const all = words(`${data}back: nop\n${statement}\nnop\nahead: nop`, { profile });
      return [statement, all.slice(1, -2).join(' ')];
    });
    expect(rows).toHaveLength(1659);
    expect(actual).toEqual(rows);
  });

  test.each([
    ['HexText', 'hex', 'default'],
    ['BinaryText', 'bintext', 'default'],
    ['HEX', 'ihex', 'default'],
    ['CompactDataAtZero.HexText', 'hex', 'compact-data'],
    ['CompactTextAtZero.HexText', 'hex', 'compact-text'],
  ] as const)("the dump text.%s is MARS's", (name, format, memory) => {
    const image = writeImage(
      programOf(reference('dumps/sample.asm'), { profile, memory }),
      'text',
      format,
    );
    expect(Buffer.from(image).toString()).toBe(reference(`dumps/text.${name}`));
  });
});

describe('the reference programs', () => {
  const files = fs.readdirSync('test/reference/programs');

  function expectOutputOf(simulator: string, name: string, profile: 'mars' | 'spim' | 'auto') {
    const input = files.includes(`${name}.in`) ? reference('programs', `${name}.in`) : '';
    expect(run(reference('programs', `${name}.asm`), { profile, input })).toMatchObject({
      output: reference('programs', `${name}.${simulator}.out`),
      exitCode: name === 'seeded-random' ? 7 : 0,
    });
  }

  test.each(files.filter((file) => file.endsWith('.out')))('%s is printed', (file) => {
    const [name, simulator] = file.split('.') as [string, 'mars' | 'spim'];
    expectOutputOf(simulator, name, simulator);
  });

  // `auto` prefers MARS, so it must choose SPIM only for a program that MARS could not run.
  test.each(
    files
      .filter((file) => file.endsWith('.asm'))
      .map((file) => path.basename(file, '.asm'))
      .map((name) => [name, files.includes(`${name}.mars.out`) ? 'mars' : 'spim']),
  )('auto runs %s as %s does', (name, simulator) => {
    expect(build(reference('programs', `${name}.asm`)).options.behavesAs).toBe(simulator);
    expectOutputOf(simulator, name, 'auto');
  });
});

test.each([
  ['sieve', '10266', 2_649_154],
  ['calls', '35422', 1_203_579],
  ['sort', '184775', 2_208_224],
  ['collatz', '191416', 1_478_386],
  ['dispatch', '-259060462', 2_544_012],
  ['mandelbrot', '170058', 2_271_769],
])("the workload %s prints %s in MARS's number of instructions", (name, checksum, count) => {
  const { output, machine } = run(readText(`bench/workloads/${name}.asm`), { input: '2\n' });
  expect([output, machine.count]).toEqual([checksum, count]);
});
