/** Lets one region go straight on to another, through a table of entries by address. */
import { type Arena, LINK_TABLE, LINK_TABLE_ROWS, LINK_WORDS } from '../../machine/arena';
import { type FunctionBody, I32, Op, ValueType } from './wasm';

const Column = { address: 0, function: 1, entry: 2, minBudget: 3 } as const;

/** Addresses that share a row evict each other, which costs a return to the engine and no more. */
function rowOf(address: number): number {
  return LINK_TABLE + ((address >>> 2) % LINK_TABLE_ROWS) * LINK_WORDS;
}

export function link(
  arena: Arena,
  address: number,
  to: { function: number; entry: number; minBudget: number },
): void {
  const row = rowOf(address);
  arena.noteWritten(row);
  arena.set(row + Column.address, address);
  for (const column of ['function', 'entry', 'minBudget'] as const)
    arena.set(row + Column[column], to[column]);
}

/**
 * Makes a row ask for more budget than there ever is, so that no jump takes it. An empty row would
 * match address 0, so that address must be unlinked at the start.
 */
export function unlink(arena: Arena, address: number): void {
  const row = rowOf(address);
  if (arena.get(row + Column.address) === (address | 0))
    arena.set(row + Column.minBudget, 0x7fffffff);
}

/** Emits a tail call to the entry at the address in `pc`, if there is one and the budget allows. */
export function writeLinkedJump(body: FunctionBody, pc: number, budget: number): void {
  const row = body.declare(ValueType.i32);
  const column = (index: number): FunctionBody =>
    body.get(row).access(I32.load, 4 * (LINK_TABLE + index));
  body
    .get(pc)
    .constant(4 * (LINK_TABLE_ROWS - 1))
    .op(I32.and)
    .constant(LINK_WORDS)
    .op(I32.mul)
    .set(row);
  column(Column.address).get(pc).op(I32.eq);
  column(Column.minBudget).get(budget).op(I32.leS).op(I32.and).open(Op.if);
  column(Column.entry).get(budget);
  column(Column.function).tailCallIndirect().close();
}
