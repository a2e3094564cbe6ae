/** What each call in progress has on the stack. */
import { analyseFlow, type Flow } from '../../analysis/flow';
import type { Node } from '../../analysis/graph';
import { msg } from '../../base/message';
import { hex } from '../../base/numbers';
import type { Activation } from '../../inspection/backtrace';
import { scalarAt, storedVariable } from '../../inspection/data-values';
import { registerText } from '../../inspection/value-text';
import type { Inspected, Variable } from '../../inspection/variable';
import { evaluate, registerNumber } from '../../isa/evaluation';
import { membersOf } from '../../isa/register-set';
import { RegisterId, registerName } from '../../isa/register-use';
import { A0, generalRegisterName, SP } from '../../isa/registers';
import type { Machine } from '../../machine/machine';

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

/** A word of the stack that a register was stored in. */
export interface Save {
  id: number;
  /** Whether the register still had the value that the caller left in it. */
  isCallers: boolean;
}

export class FrameContents {
  private analysed: Flow | undefined;

  constructor(private readonly machine: Machine) {}

  get flow(): Flow {
    return (this.analysed ??= analyseFlow(this.machine.program));
  }

  /** By address, going by the code between the entry and here. */
  saves({ entry, address, stack }: Activation): Map<number, Save> {
    const { nodeAt } = this.flow;
    const start = nodeAt.get(entry);
    const path = start ? pathBetween(start, nodeAt.get(address)) : [];
    const known = new Map<number, number | undefined>([[SP, stack.end | 0]]);
    const saves = new Map<number, Save>();
    for (const { instruction, site, writes } of path) {
      const state = { ...site, register: (number: number) => known.get(number) };
      const [effect] = instruction.meaning;
      if (
        effect?.kind === 'store' &&
        (effect.value.kind === 'gpr' || effect.value.kind === 'fpr')
      ) {
        const slot = evaluate(effect.address, state);
        const id = RegisterId[effect.value.kind] + registerNumber(effect.value.index, site);
        const isCallers = !known.has(id) && effect.width === 'word';
        if (slot !== undefined && id !== 0) saves.set(slot >>> 0, { id, isCallers });
      }
      const result = effect?.kind === 'set' ? evaluate(effect.value, state) : undefined;
      for (const register of membersOf(writes)) known.set(register, result);
    }
    return saves;
  }

  /** The arguments as they were at the call, and then the frame's words from its `$sp` up. */
  variables(inspected: Inspected, activation: Activation): Variable[] {
    const { start, end } = activation.stack;
    const saves = this.saves(activation);
    const given = activation.arguments.map((value, index): Variable => ({
      name: msg('{register} on entry', { register: generalRegisterName(A0 + index) }),
      value: registerText(inspected, value),
      bits: { value, size: 4 },
    }));
    const slots = Array.from(
      { length: Math.min(Math.max(end - start, 0) >> 2, MOST_SLOTS) },
      (_, index) => {
        const save = saves.get(start + 4 * index);
        const slot = `${4 * index}($sp)`;
        const name = save
          ? msg('{slot} saved {register}', { slot, register: registerName(save.id) })
          : slot;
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
