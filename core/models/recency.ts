/** The most recently used blocks, as a fully associative LRU cache would keep them. */

const HINTS = 1024;

/** Slots are linked in a ring through a last, empty slot. It is plain data, so that it can be cloned. */
export interface Recency {
  slots: Map<number, number>;
  /** The slot that a block with these low bits last had, which mostly saves asking the map. */
  hints: Int32Array;
  blocks: Int32Array;
  newer: Int32Array;
  older: Int32Array;
}

export function createRecency(capacity: number): Recency {
  const ring = (step: number): Int32Array =>
    Int32Array.from(
      { length: capacity + 1 },
      (_, slot) => (slot + step + capacity + 1) % (capacity + 1),
    );
  return {
    slots: new Map(),
    hints: new Int32Array(HINTS),
    blocks: new Int32Array(capacity).fill(-1),
    newer: ring(1),
    older: ring(-1),
  };
}

/** Makes a block the most recent, and returns whether it was there already. */
export function touch(
  { slots, hints, blocks, newer, older }: Recency,
  block: number,
  admits: boolean,
): boolean {
  const end = blocks.length;
  const hinted = hints[block & (HINTS - 1)] ?? 0;
  const found = blocks[hinted] === block ? hinted : slots.get(block);
  if (found === undefined && !admits) return false;
  const slot = found ?? newer[end] ?? 0;
  if (found === undefined) {
    slots.delete(blocks[slot] ?? 0);
    slots.set(block, slot);
    blocks[slot] = block;
  }
  hints[block & (HINTS - 1)] = slot;
  const before = older[slot] ?? 0;
  const after = newer[slot] ?? 0;
  newer[before] = after;
  older[after] = before;
  const newest = older[end] ?? 0;
  newer[newest] = older[end] = slot;
  older[slot] = newest;
  newer[slot] = end;
  return found !== undefined;
}
