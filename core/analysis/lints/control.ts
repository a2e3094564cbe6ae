/** Code that runs when it should not, or never runs. */
import { jumpOf } from '../../isa/control-flow';
import { isComputedJump, isSystemCall, type Node } from '../graph';
import { type Lint, nameOf } from './context';

export const checkFallingThrough: Lint = ({ flow, summaries, report }) => {
  const main = flow.entry && flow.routines.get(flow.entry);
  if (!main) return;
  const isFunction = (node: Node): boolean =>
    node !== main.entry &&
    summaries.get(node) !== undefined &&
    flow.routines.get(node)?.callers.length !== 0;
  // Only `main`'s own code counts: what it jumps to may run on into another function by design.
  const own = new Set([main.entry]);
  for (const node of own) {
    const mayExit = isSystemCall(node) && !node.service;
    for (const next of mayExit ? [] : node.next) {
      if (!isFunction(next)) own.add(next);
      else if (next.index === node.index + 1 && node.transfer?.target !== next.site.address)
        report(node, 'falls-into-function', nameOf(next));
    }
    if (node.callee?.index === node.index + 1 && node.next.includes(node.callee))
      report(node, 'falls-into-function', nameOf(node.callee));
  }
};

/** Whether it is a `nop` or a jump, which people and compilers write after a jump as padding. */
function isFiller({ instruction, writesZero }: Node): boolean {
  return instruction.meaning.length === 0 || writesZero || jumpOf(instruction) !== undefined;
}

/** Labelled code may be meant for later use, so only code without a label is reported. */
export const checkUnreachable: Lint = ({ flow, report }) => {
  const { nodes, entry, externalEntries, noReturnCalls } = flow;
  for (const [index, start] of nodes.entries()) {
    const before = nodes[index - 1];
    if (
      start.previous.length > 0 ||
      start.label ||
      start === entry ||
      before?.site.address !== start.site.address - 4
    )
      continue;
    if (
      noReturnCalls.has(before) ||
      isComputedJump(before) ||
      externalEntries.includes(start) ||
      flow.routines.has(start)
    )
      continue;
    let dead: Node | undefined = start;
    while (dead && isFiller(dead))
      dead = nodes[dead.index + 1]?.label || dead.transfer ? undefined : nodes[dead.index + 1];
    const isInMacro =
      dead?.statement.expansion?.macro !== undefined ||
      before.statement.expansion?.macro !== undefined;
    if (dead && !dead.jump && !isInMacro && dead.statement !== before.statement)
      report(dead, 'unreachable-code');
  }
};

export const checkDelaySlots: Lint = ({ flow, report }) => {
  for (const node of flow.nodes) {
    const { jump, statement } = node;
    if (!jump || jump === node || jump.statement === statement) continue;
    if (jumpOf(node.instruction)) report(node, 'jump-in-delay-slot');
    else if (statement.size > 4) report(node, 'split-by-delay-slot', statement.size / 4);
  }
};
