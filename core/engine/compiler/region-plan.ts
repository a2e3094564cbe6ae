import { type BasicBlock, lengthOf, type Operation, operationsOf } from './basic-blocks';
import { blocksOf, isLoop, type Loop, type LoopTreeNode, nestLoops } from './loops';

/**
 * The layout of a region's function: the order of its blocks, its entries and its budget checks.
 */
export class RegionPlan {
  readonly nodes: LoopTreeNode[];
  /** The blocks at which the engine may enter. */
  readonly entries: BasicBlock[];
  /**
   * Numbers, in layout order, each block that is entered from the engine or in the middle of a
   * loop. WebAssembly has no `goto`, so code that goes to such a block puts its number in a local,
   * and each loop on the way dispatches on that.
   */
  readonly numbers = new Map<BasicBlock, number>();
  /** The loops around each block, from the outermost. */
  private readonly enclosing = new Map<BasicBlock, Loop[]>();
  private readonly minBudgets = new Map<BasicBlock, number>();

  constructor(blocks: readonly BasicBlock[], mustEnter: (block: BasicBlock) => boolean) {
    this.nodes = nestLoops(blocks);
    this.noteLoops(this.nodes, []);
    const order = this.nodes.flatMap(blocksOf);
    const reached = new Set(order.flatMap(({ successors }) => successors));
    // Every loop header is an entry, so the interpreter hands over within one iteration.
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
        .filter((next) => !this.loopClosedBy(block, next))
        .map((next) => this.minBudget(next));
      this.minBudgets.set(block, lengthOf(block) + Math.max(0, ...onward));
    }
  }

  /** The most instructions that can run from a block before a loop goes round or the region ends. */
  minBudget(block: BasicBlock): number {
    return this.minBudgets.get(block) ?? 0;
  }

  loopsAround(block: BasicBlock): readonly Loop[] {
    return this.enclosing.get(block) ?? [];
  }

  /** The loop of which an edge is a back edge, if there is one. */
  loopClosedBy(from: BasicBlock, to: BasicBlock): Loop | undefined {
    return this.loopsAround(from).find(({ header }) => header === to);
  }

  /** The node that a forward edge enters: the outermost that holds `to` and not `from`. */
  nodeEntered(from: BasicBlock, to: BasicBlock): LoopTreeNode {
    const shared = this.loopsAround(from);
    return this.loopsAround(to).find((loop, depth) => loop !== shared[depth]) ?? to;
  }

  entersMidLoop(from: BasicBlock, to: BasicBlock): boolean {
    const node = this.nodeEntered(from, to);
    return isLoop(node) && node.header !== to;
  }

  get operations(): Operation[] {
    return [...this.enclosing.keys()].flatMap(operationsOf);
  }

  private noteLoops(nodes: readonly LoopTreeNode[], around: Loop[]): void {
    for (const node of nodes) {
      if (isLoop(node)) this.noteLoops(node.nodes, [...around, node]);
      else this.enclosing.set(node, around);
    }
  }
}
