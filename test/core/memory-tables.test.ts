import { expect, test } from 'vitest';
import { ENGLISH } from '../../core/base/localiser';
import { Debuggee } from '../../core/debug/debuggee';
import { MemoryChanges } from '../../core/debug/memory/changes';
import { memoryEdit } from '../../core/debug/memory/memory-edits';
import { MemoryTables } from '../../core/debug/memory/tables/memory-tables';
import type {
  TableQuery,
  TableRow,
  TableSettings,
} from '../../core/debug/memory/tables/table-protocol';
import { Machine } from '../../core/machine/machine';
import { memoryHost, programOf, type Setup } from '../support/core';

/** Runs a program to its end or its fault, and gives a way to look at its memory. */
function after(source: string, setup?: Setup) {
  const debuggee = new Debuggee(new Machine(programOf(source, setup), memoryHost().host));
  const changes = new MemoryChanges(debuggee);
  const tables = new MemoryTables(debuggee, debuggee.stack, debuggee.breakpoints, changes);
  const motion = debuggee.forwards.start(false);
  while (!motion.next().done);

  function look(settings: Partial<TableSettings> = {}, query: Partial<TableQuery> = {}) {
    const answer = tables.answer({
      settings: { inHex: ['raw'], rawType: 'word', labelTypes: [], expanded: [], ...settings },
      ...{ width: 40, top: 0, height: 30, ...query },
    });
    const cells = answer.rows.flatMap((row) => row.cells);
    return {
      ...answer,
      lines: answer.rows.map(textOf),
      changed: cells.filter(({ isChanged }) => isChanged).map(({ text }) => text),
      cell: cells.find(({ id }) => id && id === answer.found),
    };
  }
  function edit(goTo: string, typed: string) {
    debuggee.edit(memoryEdit(debuggee, look({}, { goTo }).cell!.location!, typed));
    return look({}, { goTo }).cell?.text;
  }
  return { look, edit };
}

function textOf({ cells }: Pick<TableRow, 'cells'>) {
  const texts = cells.map(({ index = '', text }) => index.trim() + ENGLISH.text(text).trim());
  return texts.filter(Boolean).join(' ');
}

const DATA = `.data
word:   .word 7
array:  .word 5, -3, 8, 0, 1
text:   .asciiz "héllo\\n"
letters: .byte 'a', 1
ratio:  .float 0.1
pi:     .double 3.25
next:   .word array
buffer: .space 8
a_name_that_is_too_long_for_any_column: .half -2
screen: .word 0:100000
.text
main:   li $t0, 42
        sw $t0, array + 8
        break`;

test.for(['little', 'big'] as const)('data shows by name and type, %s-endian', (endian) => {
  const { lines, changed, columns } = after(DATA, { endian }).look({}, { width: 48 });
  expect(textOf({ cells: columns })).toBe('Label Type Value');
  expect(lines.slice(0, 13)).toEqual([
    'word word 7',
    'array word[5]',
    '[0]5 [1]-3 [2]42 [3]0 [4]1',
    'text string "héllo\\n"',
    'letters byte[2]',
    "[0]'a' 97 [1]1",
    'ratio float 0.1',
    'pi double 3.25',
    'next word 0x10010004',
    'buffer word[2]',
    '[0]0 [1]0',
    'a_name_that_is_too_long_for_any_column',
    'half -2',
  ]);
  expect(changed).toEqual(['42']);
});

test('no label is clipped, and no row is wider than the view', () => {
  const { look } = after(DATA);
  for (const width of [36, 60, 120])
    for (const kind of ['data', 'stack', 'raw'] as const)
      for (const rawType of ['byte', 'word', 'float'] as const) {
        const { rows, lines } = look({ kind, rawType }, { width });
        for (const { cells } of rows) {
          expect(cells.reduce((sum, cell) => sum + cell.width + 1, -1)).toBeLessThanOrEqual(width);
          const clipped = cells.filter((cell) => ENGLISH.text(cell.text).length > cell.width);
          expect(clipped).toEqual([]);
        }
        if (kind !== 'stack') expect(lines.join('')).toContain('umn');
      }
});

test('a long array shows its start, until it is expanded or gone into', () => {
  const { look } = after(DATA);
  expect(look().lines).toContain('screen word[100000] Show all');
  const { cell, settings, heading, rows } = look({}, { goTo: 'screen[99999]' });
  expect([cell?.index, settings.expanded]).toEqual(['[99999]', ['screen']]);
  expect(textOf(heading!)).toBe('screen word[100000] Show fewer');
  expect(rows.length).toBeLessThan(100);
});

test('a label can be shown as another type, and edited as what it is shown as', () => {
  const { look, edit } = after(DATA);
  expect(look({ labelTypes: [['buffer', 'double']] }).lines).toContain('buffer double 0');
  expect([edit('word', 'array[0] + 1'), edit('ratio', '2'), edit('text', '"a\\tb"')]).toEqual([
    '6',
    '2',
    '"a\\tb"',
  ]);
  expect(() => edit('text', 'much too long')).toThrow('13 bytes, but there is room for only 7');
  expect(() => edit('letters[0]', '256')).toThrow('from -128 to 255');
  expect(() => edit('word', '1.5')).toThrow('whole number');
});

const recursion = (depth: number) => `
main:   li $a0, ${depth}
        jal down
down:   addiu $sp, $sp, -8
        sw $ra, 4($sp)
        sw $fp, 0($sp)
        addiu $fp, $sp, 4
        addiu $a0, $a0, -1
        beqz $a0, bottom
        jal down
bottom: break`;

test('the stack shows each frame with its function and what it saved', () => {
  expect(after(recursion(2)).look({ kind: 'stack' }, { width: 60 }).lines.slice(0, 11)).toEqual([
    'Where $sp started',
    '7fffeffc 0($sp) 0',
    'main',
    'down($a0=2) depth 1',
    '7fffeff8 4($sp) 0x00400008 $ra <down>',
    '7fffeff4 0($sp) 0 $fp',
    'down($a0=1) depth 2',
    '$fp→ 7fffeff0 4($sp) 0x00400024 $ra <bottom>',
    '$sp→ 7fffefec 0($sp) 0x7fffeff8 $fp',
    'Free, below $sp',
    '7fffefe8 -4($sp) 0',
  ]);
});

test('any frame of a deep recursion can be reached', () => {
  const { look } = after(recursion(100_000));
  expect(look({ kind: 'stack' }, { showsStackPointer: true }).lines).toContain(
    'down($a0=1) depth 100000',
  );
  expect(look({}, { goTo: '$sp + 400000' }).lines).toContain('down($a0=50001) depth 50000');
});

test('a stack of the program’s own, or one that starts at 0, has few rows', () => {
  const own = after(`.data\n.space 64\ntop:\n.text\nmain: la $sp, top\n${recursion(1).slice(6)}`);
  expect(own.look({ kind: 'stack' }).rowCount).toBeLessThan(40);
  expect(after(recursion(1), { memory: 'separate' }).look({ kind: 'stack' }).lines).toContain(
    '$fp→ fffffffc 0x00000008 $ra <down>',
  );
});

test('a segment covers what the program uses, and any other address can be gone to', () => {
  const { look } = after(`main: li $a0, 1000
    li $v0, 9
    syscall
    sw $a0, 8($gp)
    sw $a0, 0x10010400
    break`);
  const { segments, settings, rowCount, columns } = look();
  expect(segments.map(({ name }) => ENGLISH.text(name))).toEqual([
    '.text',
    'Around $gp',
    '.data',
    'Heap',
    'Stack',
    'Devices',
  ]);
  expect([settings.kind, textOf({ cells: columns })]).toEqual(['raw', 'Address +0 +4 Labels']);
  expect([rowCount, look({ segment: 'heap' }).rowCount]).toEqual([4096 / 8, 1024 / 8]);
  expect(look({}, { goTo: 'main', width: 70 }).lines[0]).toBe(
    '00400000 240403e8 addiu $a0, $zero, 1000 main:',
  );
  expect(look({}, { goTo: '0' }).cell).toMatchObject({ address: 0, text: '--' });
  expect(look({}, { goTo: '-1' }).cell).toMatchObject({ address: 0xfffffffc, text: '00000000' });
  expect(ENGLISH.text(look({}, { goTo: 'mian' }).problem!)).toContain('main');
});
