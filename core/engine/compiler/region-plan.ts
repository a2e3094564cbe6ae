import { allSteps, type Block, lengthOf } from './blocks';
import { blocksOf, isLoop, type Item, type Loop, nestLoops } from './loops';

/** The shape of a region's function: its order, its ways in, and where it checks its budget. */
export class RegionPlan {
  readonly items: Item[];
  /** Where the engine may come in. */
  readonly entries: Block[];
  /**
   * A block that is entered in the middle of a loop, or from the engine, has a number. Code that
   * goes there sets a local to it, and each loop on the way sends it on. They rise in layout order.
   */
  readonly numbers = new Map<Block, number>();
  /** The loops around each block, from the outermost. */
  private readonly enclosing = new Map<Block, Loop[]>();
  private readonly minBudgets = new Map<Block, number>();

  constructor(
    blocks: readonly Block[],

    mustEnter: (block: Block) => boolean,
  ) {
    this.items = nestLoops(blocks);
    this.noteLoops(this.items, []);
    const order = this.items.flatMap(blocksOf);
    const reached = new Set(order.flatMap(({ successors }) => successors));
    // With every loop's header an entry, the interpreter never goes round more than once.
    this.entries = order.filter(
      (block) =>
        mustEnter(block) || !reached.has(block) || this.loopsAround(block).at(-1)?.header === block,
    );

    const numbered = new Set(this.entries);
    for (const block of order) {
      for (const next of block.successors) if (this.entersMidLoop(block, next)) numbered.add(next);
    }
    for (const block of order)
      if (numbered.has(block)) this.numbers.set(block, this.numbers.size + 1);

    for (const block of order.toReversed()) {
      const onward = block.successors
        .filter((next) => !this.goesBack(block, next))
        .map((next) => this.minBudget(next));
      this.minBudgets.set(block, lengthOf(block) + Math.max(0, ...onward));
    }
  }

  /** The most instructions that can run from a block before a loop goes round or the region ends. */
  minBudget(block: Block): number {
    return this.minBudgets.get(block) ?? 0;
  }

  loopsAround(block: Block): readonly Loop[] {
    return this.enclosing.get(block) ?? [];
  }

  /** The loop that an edge goes round, if it does. */
  goesBack(from: Block, to: Block): Loop | undefined {
    return this.loopsAround(from).find(({ header }) => header === to);
  }

  /** The item that a forward edge goes to: the outermost that holds `to` and not `from`. */
  itemEntered(from: Block, to: Block): Item {
    const shared = this.loopsAround(from);
    return this.loopsAround(to).find((loop, depth) => loop !== shared[depth]) ?? to;
  }

  entersMidLoop(from: Block, to: Block): boolean {
    const item = this.itemEntered(from, to);
    return isLoop(item) && item.header !== to;
  }

  get steps(): ReturnType<typeof allSteps> {
    return [...this.enclosing.keys()].flatMap(allSteps);
  }

  private noteLoops(items: readonly Item[], around: Loop[]): void {
    for (const item of items) {
      if (isLoop(item)) this.noteLoops(item.items, [...around, item]);
      else this.enclosing.set(item, around);
    }
  }
}
