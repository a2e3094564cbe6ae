/** What the assembler records about each statement, for those who would otherwise read its text. */
import { expect, test } from 'vitest';
import { decode } from '../../core/isa/encoding';
import { guardOf } from '../../core/isa/guards';
import { programOf, words } from '../support/core';

function factsOf(source: string) {
  return programOf(`${source}\n.data\nx: .word 0\ny: .word 0`).sourceMap.statements[0].written;
}

test.each([
  ['LW $t0, 4($sp)', 'LW', true],
  ['lw $t0, ($sp)', 'lw', true],
  ['lw $t0, (x)', 'lw', false],
  ['.eqv LOAD lb\nLOAD $t0, x($t1)', 'lb', true],
  ['.macro twice(%op)\n%op $t0, $t0, $t0\n.end_macro\ntwice(rem)', 'rem', false],
])('%j has its mnemonic and its base register', (source, mnemonic, hasBaseRegister) => {
  expect(factsOf(source)).toMatchObject({ mnemonic, hasBaseRegister });
});

test.each([
  ['sw $t0, y-4', 'y', undefined],
  ['ulh $t0, x', 'x', undefined],
  ['la $t0, 4+x', undefined, 'x'],
  ['la $t0, y+(y-x)', undefined, 'y'],
  ['li $t0, y-x', undefined, undefined],
  ['lui $t0, %hi(x)', undefined, undefined],
  ['slt $t0, $t0, x', undefined, undefined],
  ['sub $t0, $t0, x', undefined, undefined],
])('%s accesses %s and points to %s', (source, accessed, pointee) => {
  const { accesses, pointsTo } = factsOf(source);
  expect([accesses?.label.name, pointsTo?.label.name]).toEqual([accessed, pointee]);
});

test('each guard of a pseudo-instruction is recorded at its `break`', () => {
  const source = 'divo $t0, $t1, $t2';
  const [{ address, written }] = programOf(source).sourceMap.statements;
  const guards = words(source).flatMap((word, index) =>
    word === '0000000d' ? written.guards.get(address + 4 * index) : [],
  );
  expect(guards).toEqual(['divisionByZero', 'overflow']);
});

test.each([
  ['break 7', 'divisionByZero'],
  ['teq $t0, $zero, 6', 'overflow'],
  ['break 5', undefined],
  ['addiu $a3, $zero, 0x1c0', undefined],
])("a compiler's %s is the guard %s", (source, guard) => {
  const word = parseInt(words(source, { profile: 'gnu' })[0], 16) | 0;
  expect(guardOf(decode(word), word)).toBe(guard);
});
