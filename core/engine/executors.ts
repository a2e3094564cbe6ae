import { jumpOf } from '../isa/control-flow';
import type { Instruction } from '../isa/instruction';
import { needsMachine } from '../isa/traversal';
import { Faulted } from '../machine/fault';
import type { Machine } from '../machine/machine';
import { buildClosure } from './closure-backend';
import type { Decoded } from './decoded';
import type { ExecutorFactories } from './executor-factories';
import type { Execute, ExecutorSettings, Runtime } from './runtime';
import type { Transfers } from './transfers';

export interface Executor {
  execute: Execute;
  /**
   * Whether the interpreter's inner loop can run it. That loop does not keep the machine's PC and
   * count up to date, and knows nothing of delay slots.
   */
  isSimple: boolean;
}

const RESERVED_INSTRUCTION: Executor = {
  execute(word) {
    throw new Faulted({ code: 'reserved-instruction', word });
  },
  isSimple: false,
};

/**
 * Makes the function that runs a word of code. That is generated JavaScript where the host allows
 * it, and otherwise a tree of closures, which is slower.
 */
export class Executors {
  /** Each is made on first use, so that start-up pays for few, and serves all words of its kind. */
  private readonly generated = new Map<Instruction, Executor>();
  private readonly runtime: Runtime;
  private readonly settings: ExecutorSettings;

  constructor(
    private readonly machine: Machine,
    transfers: Transfers,
    private readonly factories: ExecutorFactories,
  ) {
    const { arena, memory, fpu, control, program } = machine;
    this.runtime = {
      arena,
      memory,
      fpu,
      control,
      transfers,
      act: (action, pc) => machine.act(action, pc),
    };
    this.settings = {
      bigEndian: memory.bigEndian,
      delaySlots: program.options.delaySlots,
      hasFarBranches: program.farBranches.size > 0,
    };
  }

  /** Given a coprocessor, the executor first checks that the program may use it. */
  get(decoded: Decoded, coprocessor: number | undefined): Executor {
    const executor = this.unchecked(decoded);
    if (coprocessor === undefined) return executor;
    const { cp0 } = this.machine;
    const execute: Execute = (word, pc) => {
      if (cp0.mayUse(coprocessor)) return executor.execute(word, pc);
      throw new Faulted({ code: 'coprocessor-unusable', coprocessor });
    };
    return { execute, isSimple: executor.isSimple };
  }

  private unchecked({ instruction, word, address }: Decoded): Executor {
    if (!instruction) return RESERVED_INSTRUCTION;
    if (!this.factories.isAvailable) {
      const site = { ...this.settings, word, address };
      const execute = buildClosure(instruction.meaning, this.runtime, site);
      return { execute, isSimple: this.isSimple(instruction) };
    }
    let executor = this.generated.get(instruction);
    if (!executor) {
      const execute = this.factories.executeFor(instruction, this.runtime, this.settings);
      executor = { execute, isSimple: this.isSimple(instruction) };
      this.generated.set(instruction, executor);
    }
    return executor;
  }

  private isSimple(instruction: Instruction): boolean {
    const { delaySlots, loadDelay } = this.machine.program.options;
    return !needsMachine(instruction.meaning) && !loadDelay && !(delaySlots && jumpOf(instruction));
  }
}
