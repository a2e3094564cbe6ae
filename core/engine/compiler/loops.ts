/** Arranges a graph of blocks into the nested loops that WebAssembly's control flow needs. */
import type { Block } from './blocks';

/** Every edge inside goes forwards, or back to the header, which is the first item. */
export interface Loop {
  header: Block;
  items: Item[];
}

export type Item = Block | Loop;

export function isLoop(item: Item): item is Loop {
  return 'header' in item;
}

export function blocksOf(item: Item): Block[] {
  return isLoop(item) ? item.items.flatMap(blocksOf) : [item];
}

/** Tarjan's strongly connected components, in topological order, each led by its first-met block. */
function components(blocks: readonly Block[], isEdge: (to: Block) => boolean): Block[][] {
  const marks = new Map<Block, { index: number; lowest: number; isOpen: boolean }>();
  const stack: Block[] = [];
  const result: Block[][] = [];

  function visit(block: Block): number {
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
export function nestLoops(blocks: readonly Block[], header?: Block): Item[] {
  const members = new Set(blocks);
  const isEdge = (to: Block): boolean => to !== header && members.has(to);
  return components(blocks, isEdge).flatMap((component): Item | Item[] => {
    const [first] = component;
    if (!first) return [];
    const isCycle = component.length > 1 || (first !== header && first.successors.includes(first));
    return isCycle ? { header: first, items: nestLoops(component, first) } : first;
  });
}
