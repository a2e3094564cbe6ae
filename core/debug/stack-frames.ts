/** What each call in progress has on the stack. */
import { buildGraph, type Graph, type Node } from '../analysis/graph';
import { evaluate, registerNumber } from '../isa/evaluation';
import { membersOf } from '../isa/register-set';
import { A0, generalRegisterName, SP } from '../isa/registers';
import type { Machine } from '../machine/machine';
import { hex } from '../numbers';
import type { Activation } from './backtrace';
import { scalarAt, storedVariable } from './data-values';
import { registerText } from './value-text';
import type { Inspected, Variable } from './variable';

const MOST_SLOTS = 256;

/** The instructions on a shortest way from one to another, without the last. */
function pathBetween(start: Node, end: Node | undefined): Node[] {
  const cameFrom = new Map<Node, Node | undefined>([[start, undefined]]);
  for (const node of cameFrom.keys()) {
    if (node === end) break;
    for (const next of node.next) if (!cameFrom.has(next)) cameFrom.set(next, node);
  }
  const path = [];
  for (let node = end && cameFrom.get(end); node; node = cameFrom.get(node)) path.push(node);
  return path.reverse();
}

export class StackFrames {
  private graph: Graph | undefined;

  constructor(private readonly machine: Machine) {}

  /** The register that each word was saved from, going by the code between the entry and here. */
  savedRegisters({ entry, address, stack }: Activation): Map<number, string> {
    const { nodeAt } = (this.graph ??= buildGraph(this.machine.program));
    const start = nodeAt.get(entry);
    const known = new Map<number, number | undefined>([[SP, stack.end | 0]]);
    const saved = new Map<number, string>();
    for (const { instruction, site, writes } of start
      ? pathBetween(start, nodeAt.get(address))
      : []) {
      const state = { ...site, register: (number: number) => known.get(number) };
      const [effect] = instruction.meaning;
      if (
        effect?.kind === 'store' &&
        (effect.value.kind === 'gpr' || effect.value.kind === 'fpr')
      ) {
        const slot = evaluate(effect.address, state);
        const number = registerNumber(effect.value.index, site);
        if (slot !== undefined && number !== 0)
          saved.set(
            slot >>> 0,
            effect.value.kind === 'gpr' ? generalRegisterName(number) : `$f${number}`,
          );
      }
      const result = effect?.kind === 'set' ? evaluate(effect.value, state) : undefined;
      for (const register of membersOf(writes)) known.set(register, result);
    }
    return saved;
  }

  /** The arguments as they were at the call, and then the frame's words from its `$sp` up. */
  variables(inspected: Inspected, activation: Activation): Variable[] {
    const { start, end } = activation.stack;
    const saved = this.savedRegisters(activation);
    const given = activation.arguments.map((value, index): Variable => ({
      name: `${generalRegisterName(A0 + index)} on entry`,
      value: registerText(inspected, value),
      bits: { value, size: 4 },
    }));
    const slots = Array.from(
      { length: Math.min(Math.max(end - start, 0) >> 2, MOST_SLOTS) },
      (_, index) => {
        const register = saved.get(start + 4 * index);
        const name = `${4 * index}($sp)${register ? ` saved ${register}` : ''}`;
        return storedVariable(
          inspected,
          name,
          scalarAt(start + 4 * index, 'word'),
          `word[${hex(start + 4 * index, 1)}]`,
        );
      },
    );
    return [...given, ...slots];
  }
}
