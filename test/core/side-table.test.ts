import { expect, test } from 'vitest';
import { type Decoded, SideTable } from '../../core/engine/decoded';
import { Engine } from '../../core/engine/engine';
import { Machine } from '../../core/machine/machine';
import { memoryHost, programOf } from '../support/core';

test('a word that is overwritten keeps its id, and gets a new value in a side table', () => {
  const source = `
    main:    la $t0, patched
    again:   lw $t1, ($t0)
             addiu $t1, $t1, 1
             sw $t1, ($t0)
    patched: addiu $t2, $zero, 0
             j again`;
  const program = programOf(source, { delaySlots: false });
  const engine = new Engine(new Machine(program, memoryHost().host));
  const computed: Decoded[] = [];
  const words = new SideTable((decoded) => {
    computed.push(decoded);
    return decoded.word;
  });
  engine.observer = {
    seenUntil: 0,
    before: (decoded) => expect(words.get(decoded)).toBe(decoded.word),
    after: () => false,
    interrupted: () => undefined,
  };
  engine.run(2 + 5 * 10);
  expect(computed).toHaveLength(6 + 10);
  expect([...new Set(computed.map(({ id }) => id))]).toEqual([0, 1, 2, 3, 4, 5, 6]);
});
