/** Arranges a graph of blocks into the nested loops that WebAssembly's control flow needs. */
import type { BasicBlock } from './basic-blocks';

/** Every edge inside a loop goes forwards, or back to the header, which is its first node. */
export interface Loop {
  header: BasicBlock;
  nodes: LoopTreeNode[];
}

export type LoopTreeNode = BasicBlock | Loop;

export function isLoop(node: LoopTreeNode): node is Loop {
  return 'header' in node;
}

export function blocksOf(node: LoopTreeNode): BasicBlock[] {
  return isLoop(node) ? node.nodes.flatMap(blocksOf) : [node];
}

/** Tarjan's strongly connected components, in topological order. Each starts with its root. */
function components(
  blocks: readonly BasicBlock[],
  isEdge: (to: BasicBlock) => boolean,
): BasicBlock[][] {
  const marks = new Map<BasicBlock, { index: number; lowest: number; isOpen: boolean }>();
  const stack: BasicBlock[] = [];
  const result: BasicBlock[][] = [];

  function visit(block: BasicBlock): number {
    const mark = { index: marks.size, lowest: marks.size, isOpen: true };
    marks.set(block, mark);
    const depth = stack.push(block) - 1;
    // Visiting the fall-through last puts it straight after its block.
    for (const next of block.successors.filter(isEdge).reverse()) {
      const known = marks.get(next);
      if (!known || known.isOpen) mark.lowest = Math.min(mark.lowest, known?.index ?? visit(next));
    }
    if (mark.lowest === mark.index) {
      const component = stack.splice(depth);
      for (const member of component) Object.assign(marks.get(member) ?? {}, { isOpen: false });
      result.push(component);
    }
    return mark.lowest;
  }

  for (const block of blocks) if (!marks.has(block)) visit(block);
  return result.reverse();
}

/** Within a loop, the edges back to its `header` are left out, which exposes the loops inside. */
export function nestLoops(blocks: readonly BasicBlock[], header?: BasicBlock): LoopTreeNode[] {
  const members = new Set(blocks);
  const isEdge = (to: BasicBlock): boolean => to !== header && members.has(to);
  return components(blocks, isEdge).flatMap((component): LoopTreeNode | LoopTreeNode[] => {
    const [first] = component;
    if (!first) return [];
    const isCycle = component.length > 1 || (first !== header && first.successors.includes(first));
    return isCycle ? { header: first, nodes: nestLoops(component, first) } : first;
  });
}
