import { jumpOf } from '../isa/control-flow';
import { BINARY_OPERATORS, UNARY_OPERATORS } from '../isa/evaluation';
import type { Instruction } from '../isa/instruction';
import { needsMachine } from '../isa/traversal';
import { Faulted } from '../machine/fault';
import type { Machine } from '../machine/machine';
import { buildClosure } from './closure-backend';
import type { Decoded } from './decoded';
import { functionBody } from './javascript-backend';
import { type Execute, type ExecutorSettings, type Runtime, TRAPS } from './runtime';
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

/** False under a Content Security Policy without `unsafe-eval`, for example. */
function canGenerateJavaScript(): boolean {
  try {
    new Function('');
    return true;
  } catch {
    return false;
  }
}

/**
 * Makes the function that runs a word of code. That is generated JavaScript where the host allows
 * it, and otherwise a tree of closures, which is slower.
 */
export class Executors {
  private readonly generatesJavaScript = canGenerateJavaScript();
  /** Each is made on first use, so that start-up pays for few, and serves all words of its kind. */
  private readonly generated = new Map<Instruction, Executor>();
  private readonly runtime: Runtime;
  private readonly settings: ExecutorSettings;

  constructor(
    private readonly machine: Machine,
    transfers: Transfers,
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
    if (!this.generatesJavaScript) {
      const site = { ...this.settings, word, address };
      const execute = buildClosure(instruction.meaning, this.runtime, site);
      return { execute, isSimple: this.isSimple(instruction) };
    }
    let executor = this.generated.get(instruction);
    if (!executor) {
      executor = { execute: this.generate(instruction), isSimple: this.isSimple(instruction) };
      this.generated.set(instruction, executor);
    }
    return executor;
  }

  private generate({ meaning }: Instruction): Execute {
    const scope = {
      ...this.runtime,
      traps: TRAPS,
      unary: UNARY_OPERATORS,
      binary: BINARY_OPERATORS,
    };
    const source = [
      `const { ${Object.keys(scope).join(', ')} } = scope;`,
      `return (word, pc) => {\n${functionBody(meaning, this.settings)}\n};`,
    ].join('\n');
    const factory = new Function('scope', source) as (given: typeof scope) => Execute;
    return factory(scope);
  }

  private isSimple(instruction: Instruction): boolean {
    const { delaySlots, loadDelay } = this.machine.program.options;
    return !needsMachine(instruction.meaning) && !loadDelay && !(delaySlots && jumpOf(instruction));
  }
}
