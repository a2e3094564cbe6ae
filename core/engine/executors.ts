import { jumpOf } from '../isa/control-flow';
import { BINARY_OPERATORS, UNARY_OPERATORS } from '../isa/evaluation';
import type { ExceptionName } from '../isa/exceptions';
import type { Instruction } from '../isa/instruction';
import { needsMachine } from '../isa/traversal';
import { Faulted } from '../machine/fault';
import type { Machine } from '../machine/machine';
import { functionBody } from './javascript-backend';
import type { Transfers } from './transfers';

export interface Executor {
  /** Runs one instruction and returns the next PC. */
  execute: (word: number, pc: number) => number;
  /** Whether it needs nothing from the machine's PC and count, and leaves nothing pending. */
  isPlain: boolean;
}

const TRAPS = {
  addTrapping(left: number, right: number): number {
    const sum = (left + right) | 0;
    if (((left ^ sum) & (right ^ sum)) >= 0) return sum;
    throw new Faulted({ code: 'overflow', operator: '+', left, right });
  },
  subtractTrapping(left: number, right: number): number {
    const difference = (left - right) | 0;
    if (((left ^ right) & (left ^ difference)) >= 0) return difference;
    throw new Faulted({ code: 'overflow', operator: '-', left, right });
  },
  raise(exception: ExceptionName): never {
    throw new Faulted({ code: 'raised', exception });
  },
};

const REFUSAL: Executor = {
  execute(word) {
    throw new Faulted({ code: 'reserved-instruction', word });
  },
  isPlain: false,
};

/** Makes each instruction's executor when it is first needed, so that start-up pays for few. */
export class Executors {
  private readonly made = new Map<Instruction, Executor>();

  constructor(
    private readonly machine: Machine,
    private readonly transfers: Transfers,
  ) {}

  /** With a `coprocessor`, it first checks that the program may use that coprocessor. */
  get(instruction: Instruction | undefined, coprocessor: number | undefined): Executor {
    const executor = instruction ? (this.made.get(instruction) ?? this.make(instruction)) : REFUSAL;
    if (instruction) this.made.set(instruction, executor);
    if (coprocessor === undefined) return executor;
    const { cp0 } = this.machine;
    const execute: Executor['execute'] = (word, pc) => {
      if (cp0.mayUse(coprocessor)) return executor.execute(word, pc);
      throw new Faulted({ code: 'coprocessor-unusable', coprocessor: coprocessor });
    };
    return { execute, isPlain: executor.isPlain };
  }

  private make(instruction: Instruction): Executor {
    const { meaning } = instruction;
    const { machine, transfers } = this;
    const { arena, memory, fpu, program } = machine;
    const scope = {
      machine,
      arena,
      memory,
      fpu,
      transfers,
      traps: TRAPS,
      unary: UNARY_OPERATORS,
      binary: BINARY_OPERATORS,
    };
    const body = functionBody(meaning, {
      bigEndian: memory.bigEndian,
      delaySlots: program.options.delaySlots,
      hasFarBranches: program.farBranches.size > 0,
    });
    const source = `const { ${Object.keys(scope).join(', ')} } = scope; return (word, pc) => {\n${body}\n};`;
    const factory = new Function('scope', source) as (given: typeof scope) => Executor['execute'];
    const { delaySlots, loadDelay } = program.options;
    const isPlain = !needsMachine(meaning) && !loadDelay && !(delaySlots && jumpOf(instruction));
    return { execute: factory(scope), isPlain };
  }
}
