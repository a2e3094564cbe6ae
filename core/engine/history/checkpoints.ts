import { lastIndexAtMost } from '../../base/collections';
import { PAGE_SIZE } from '../../machine/arena';
import type { Machine, Snapshot } from '../../machine/machine';
import type { CodeCache } from '../code-cache';

interface Checkpoint {
  snapshot: Snapshot;
  /**
   * The contents at this checkpoint of each page that changed before the next. Null stands for
   * zeros.
   */
  pages: Map<number, Uint8Array | null>;
  size: number;
}

const CHECKPOINT_OVERHEAD = 1500;
const PAGE_OVERHEAD = 128;

function sizeOf(contents: Uint8Array | null): number {
  return PAGE_OVERHEAD + (contents ? PAGE_SIZE : 0);
}

/**
 * Chooses a checkpoint to drop, given the counts of all in order, and returns its index. It is the
 * one that leaves the smallest gap for its age, and never the first or last. Returns 0 if there are
 * too few.
 */
export function cheapestToDrop(counts: readonly number[], now: number): number {
  const at = (index: number): number => counts[index] ?? 0;
  let best = 0;
  let bestCost = Infinity;
  for (let index = 1; index < counts.length - 1; index++) {
    const cost = (at(index + 1) - at(index - 1)) / (now - at(index) + 1);
    if (cost < bestCost) [best, bestCost] = [index, cost];
  }
  return best;
}

/** Earlier states of a machine. A page is copied only on its first write after a checkpoint. */
export class Checkpoints {
  /** Roughly how many bytes the checkpoints hold. */
  size = 0;
  private readonly list: Checkpoint[] = [];
  private latest: Checkpoint;

  constructor(
    private readonly machine: Machine,
    private readonly code: CodeCache,
  ) {
    this.latest = this.add();
    machine.pages.beforeWrite = (page, isNew) => {
      if (!this.latest.pages.has(page))
        this.savePage(this.latest, page, isNew ? null : machine.pages.contents(page).slice());
    };
  }

  get length(): number {
    return this.list.length;
  }

  get earliestCount(): number {
    return this.countAt(0);
  }

  get latestCount(): number {
    return this.latest.snapshot.count;
  }

  get pagesSinceLatest(): number {
    return this.latest.pages.size;
  }

  /** The count of the last checkpoint at or before `count`. */
  countBefore(count: number): number {
    return this.countAt(
      Math.max(
        lastIndexAtMost(this.list, count, ({ snapshot }) => snapshot.count),
        0,
      ),
    );
  }

  add(): Checkpoint {
    this.latest = {
      snapshot: this.machine.snapshot(),
      pages: new Map(),
      size: CHECKPOINT_OVERHEAD,
    };
    this.list.push(this.latest);
    this.size += this.latest.size;
    this.machine.pages.writeProtectAll();
    return this.latest;
  }

  /** Goes back to the last checkpoint at or before `count`, and discards the later ones. */
  restore(count: number): void {
    const { machine } = this;
    const earliest = new Map<number, Uint8Array | null>();
    let restored = this.latest;
    for (
      let next = this.list.pop();
      next;
      next = next.snapshot.count > count ? this.list.pop() : undefined
    ) {
      restored = next;
      this.size -= next.size;
      for (const [page, contents] of next.pages) earliest.set(page, contents);
    }
    for (const [page, contents] of earliest) {
      if (contents) machine.pages.contents(page).set(contents);
      else machine.pages.contents(page).fill(0);
      this.code.revalidate(page);
    }
    machine.restore(restored.snapshot);
    this.add();
  }

  /** Merges one checkpoint into the one before it. Returns false if there are too few. */
  thin(): boolean {
    const best = cheapestToDrop(
      this.list.map(({ snapshot }) => snapshot.count),
      this.machine.count,
    );
    const [before, removed] = [this.list[best - 1], this.list[best]];
    if (!before || !removed) return false;
    for (const [page, contents] of removed.pages) {
      if (!before.pages.has(page)) this.savePage(before, page, contents);
    }
    this.list.splice(best, 1);
    this.size -= removed.size;
    return true;
  }

  /** Drops the earliest checkpoint, unless it is the only one. */
  dropEarliest(): void {
    if (this.list.length > 1) this.size -= this.list.shift()?.size ?? 0;
  }

  private countAt(index: number): number {
    return this.list[index]?.snapshot.count ?? 0;
  }

  private savePage(checkpoint: Checkpoint, page: number, contents: Uint8Array | null): void {
    checkpoint.pages.set(page, contents);
    checkpoint.size += sizeOf(contents);
    this.size += sizeOf(contents);
  }
}
